package dev.tricolor.guest.internal;

import com.google.common.collect.testing.TestsForListsInJavaUtil;
import com.google.common.collect.testing.TestsForMapsInJavaUtil;
import com.google.common.collect.testing.TestsForQueuesInJavaUtil;
import com.google.common.collect.testing.TestsForSetsInJavaUtil;
import java.util.Collections;
import junit.framework.Test;
import junit.framework.TestResult;

/** Runs guava-testlib's suites for the JDK's lists, queues, sets or maps, and prints what fails. */
public final class JdkCollections {
  private JdkCollections() {}

  public static void main(String[] kinds) {
    for (String kind : kinds) {
      Test suite =
          switch (kind) {
            case "lists" -> TestsForListsInJavaUtil.suite();
            case "queues" -> TestsForQueuesInJavaUtil.suite();
            case "sets" -> TestsForSetsInJavaUtil.suite();
            default -> TestsForMapsInJavaUtil.suite();
          };
      TestResult result = new TestResult();
      suite.run(result);
      System.out.println(kind + ": " + result.runCount() + " run");
      Collections.list(result.failures()).forEach(each -> System.out.println(each.failedTest()));
      Collections.list(result.errors()).forEach(each -> System.out.println(each.failedTest()));
    }
  }
}
