package dev.tricolor.guest.internal.vm;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers things from 1, so that an int in a frame or in a guest's object can name one. */
public final class Registry<T> {
  private volatile @Nullable Object[] entries = new Object[1024];
  private int count = 1;

  /** Gives one thing so many numbers in a row, and returns the first. */
  public synchronized int add(T thing, int numbers) {
    @Nullable Object[] table = entries;
    if (count + numbers > table.length) {
      table = Arrays.copyOf(table, 2 * (count + numbers));
    }
    Arrays.fill(table, count, count + numbers, thing);
    entries = table;
    count += numbers;
    return count - numbers;
  }

  @SuppressWarnings("unchecked") // Only add writes the table.
  public T get(int number) {
    return (T) Objects.requireNonNull(entries[number]);
  }

  public synchronized List<T> all() {
    return IntStream.range(1, count).mapToObj(this::get).toList();
  }
}
