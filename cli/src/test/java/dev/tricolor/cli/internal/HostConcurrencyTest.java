package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostConcurrencyTest {
  static final class Offender {
    volatile int flag;
    final AtomicLong counter = new AtomicLong();

    synchronized void method() {
      notifyAll();
    }

    long block() {
      synchronized (this) {
        Thread.onSpinWait();
        return System.nanoTime();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flag is volatile",
        "AtomicLong",
        "method is synchronized",
        "notifyAll",
        "block has a synchronized block",
        "onSpinWait",
        "nanoTime"
      })
  void eachKindOfUseIsFound(String use) {
    assertThat(HostConcurrency.usesIn(new ClassFileImporter().importClass(Offender.class)))
        .anyMatch(found -> found.contains(use));
  }
}
