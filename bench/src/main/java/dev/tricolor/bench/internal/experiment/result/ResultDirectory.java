package dev.tricolor.bench.internal.experiment.result;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.json.StoredJson;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of an experiment: {@code plans/NAME.json} for each plan that ran here, and {@code
 * invocations/KEY-ROUND.json}. Plans that share a directory share the cells that they have in
 * common.
 */
public record ResultDirectory(Path root) {
  /** The version of every file here. */
  public static final int FORMAT = 1;

  private static final long MAX_FILE_BYTES = 64 << 20;
  private static final Pattern INVOCATION = Pattern.compile("(.+)-([1-9]\\d{0,8})\\.json");
  private static final String DAMAGED = " is damaged; delete it to have it made again: ";

  /** The part of the directory that is not results. */
  public Path work() {
    return root.resolve("work");
  }

  /**
   * One command at a time holds the directory. The system frees the lock when its holder dies,
   * however it dies.
   */
  public Closeable hold() {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new BadInputException("cannot write results to " + root + ": it is not a directory");
    }
    try {
      Path file = Files.createDirectories(work()).resolve("lock");
      FileChannel lock =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new BadInputException("another experiment is writing to " + root);
      }
      Files.writeString(work().resolve(".gitignore"), "*\n");
      return lock;
    } catch (IOException e) {
      throw OutputFile.whole(work()).cannotWrite(e);
    }
  }

  /** In the order of their names. It refuses a directory without any. */
  public List<Manifest> manifests() {
    List<Path> files = manifestFiles();
    if (files.isEmpty()) {
      throw new BadInputException(root + " holds no experiment: there is no plans/NAME.json in it");
    }
    return files.stream().flatMap(file -> read(file, Manifest.class).stream()).toList();
  }

  List<Path> manifestFiles() {
    Path plans = root.resolve("plans");
    return namesIn(plans).stream().sorted().map(plans::resolve).toList();
  }

  /** Under its own name, whatever was there. {@link PlanRegister} finds a name that is free. */
  public void store(Manifest manifest) {
    write(root.resolve("plans").resolve(manifest.plan() + ".json"), manifest);
  }

  /**
   * The rounds that have a file, by key. One listing costs less than a look-up for each, and a
   * network file system remembers no failure of it.
   */
  public Map<String, SortedSet<Integer>> storedRounds() {
    Map<String, SortedSet<Integer>> rounds = new HashMap<>();
    for (String name : namesIn(root.resolve("invocations"))) {
      Matcher parts = INVOCATION.matcher(name);
      if (parts.matches()) {
        rounds
            .computeIfAbsent(parts.group(1), unused -> new TreeSet<>())
            .add(Integer.parseInt(parts.group(2)));
      }
    }
    return rounds;
  }

  /** Of the JSON files in a directory, which need not exist. */
  public static Set<String> namesIn(Path directory) {
    if (!Files.isDirectory(directory)) {
      return Set.of();
    }
    try (Stream<Path> all = Files.list(directory)) {
      return all.map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(".json"))
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new BadInputException("cannot read " + directory + ": " + OutputFile.reason(e), e);
    }
  }

  public Optional<StoredInvocation> invocation(String key, int round) {
    Path file = invocationFile(key, round);
    Optional<StoredInvocation> found = read(file, StoredInvocation.class);
    if (found.filter(each -> !each.key().equals(key) || each.round() != round).isPresent()) {
      throw new BadInputException(file + " holds another invocation's result; delete it");
    }
    return found;
  }

  public void store(StoredInvocation invocation) {
    write(invocationFile(invocation.key(), invocation.round()), invocation);
  }

  public Path invocationFile(String key, int round) {
    return root.resolve("invocations").resolve(key + "-" + round + ".json");
  }

  /** Empty if there is no such file. */
  public <T extends Record> Optional<T> read(Path file, Class<T> type) {
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw new BadInputException(file + " is no result: it is larger than 64 MB");
      }
      StoredJson json = new StoredJson(why -> new BadInputException(file + DAMAGED + why));
      JsonNode tree = json.tree(Files.readAllBytes(file));
      if (tree.path("format").asInt() != FORMAT) {
        throw new BadInputException(file + " is not a result of format " + FORMAT);
      }
      return Optional.of(json.value(tree, type));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + OutputFile.reason(e), e);
    }
  }

  /** The file gets all of the value, on one line, or stays as it was. */
  public void write(Path file, Record value) {
    try {
      Files.createDirectories(file.getParent());
      OutputFile.whole(file).write(StoredJson.line(value));
    } catch (IOException e) {
      throw OutputFile.whole(file).cannotWrite(e);
    }
  }
}
