package dev.tricolor.suite.internal.h2;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.BundledText;
import dev.tricolor.suite.internal.Scale;
import dev.tricolor.suite.internal.Vocabulary;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A mix of transactions like TPC-C's, on one in-memory database.
 *
 * <p>Updates commute, and queries return only what no update changes, so the schedule cannot change
 * a result. Rows are locked in the order warehouse, district, orders, customer, stock, so no
 * transactions deadlock.
 */
public final class H2OrderEntry implements Application {
  private static final AtomicInteger DATABASES = new AtomicInteger();

  private enum TransactionKind {
    NEW_ORDER,
    CANCELLED_ORDER,
    PAYMENT,
    DELIVERY,
    STATUS,
    STOCK_LEVEL
  }

  private final SqlTerminal[] terminals;
  private final TransactionKind[] kinds;
  private final SalesOrder[] subjects;
  private final String restore;
  private final String[] conditions;
  private long expectedSales;
  private long expectedBalance;

  public H2OrderEntry(Scale scale) throws IOException, SQLException {
    String url =
        "jdbc:h2:mem:orders"
            + DATABASES.incrementAndGet()
            + ";DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=86400000";
    terminals = new SqlTerminal[scale.threads()];
    for (int worker = 0; worker < terminals.length; worker++) {
      terminals[worker] = new SqlTerminal(url);
    }
    Random random = new Random(scale.seed());
    int[] prices = new int[scale.pick(100, 10_000)];
    Arrays.setAll(prices, item -> 100 + random.nextInt(9_900));
    SalesOrder[] past = new SalesOrder[scale.pick(40, 3_000)];
    Arrays.setAll(past, id -> new SalesOrder(id, id, prices, random));
    load(terminals[0], prices, past, random);
    restore =
        BundledText.read(H2OrderEntry.class, "restore.sql")
            .replace("$PAST", Integer.toString(past.length));
    conditions =
        BundledText.read(H2OrderEntry.class, "conditions.sql")
            .replace("$PAST", Integer.toString(past.length))
            .split(";\\s*");

    kinds = new TransactionKind[scale.pick(50, 4_500)];
    subjects = new SalesOrder[kinds.length];
    int delivered = 0;
    for (int request = 0; request < kinds.length; request++) {
      // The stride visits every percentile in a hundred requests, and every kind in fifty.
      TransactionKind kind = kindAt(request * 37 % 100);
      SalesOrder order =
          past[kind == TransactionKind.DELIVERY ? delivered++ : random.nextInt(past.length)];
      if (kind == TransactionKind.NEW_ORDER || kind == TransactionKind.CANCELLED_ORDER) {
        order = new SalesOrder(past.length + request, random.nextInt(past.length), prices, random);
      }
      expectedSales += kind == TransactionKind.NEW_ORDER ? order.total() : 0;
      expectedBalance += kind == TransactionKind.DELIVERY ? order.total() : 0;
      expectedBalance -= kind == TransactionKind.PAYMENT ? order.total() : 0;
      kinds[request] = kind;
      subjects[request] = order;
    }
    for (SalesOrder order : past) {
      expectedSales += order.total();
    }
  }

  private static TransactionKind kindAt(int percentile) {
    if (percentile < 45) {
      return percentile == 0 ? TransactionKind.CANCELLED_ORDER : TransactionKind.NEW_ORDER;
    }
    if (percentile < 92) {
      return percentile < 88 ? TransactionKind.PAYMENT : TransactionKind.DELIVERY;
    }
    return percentile < 96 ? TransactionKind.STATUS : TransactionKind.STOCK_LEVEL;
  }

  private static void load(SqlTerminal sql, int[] prices, SalesOrder[] past, Random random)
      throws IOException, SQLException {
    Vocabulary words = new Vocabulary(random, 500);
    sql.script(BundledText.read(H2OrderEntry.class, "schema.sql"));
    int warehouses = SalesOrder.DISTRICTS / SalesOrder.DISTRICTS_PER_WAREHOUSE;
    for (int id = 0; id < warehouses; id++) {
      sql.change("INSERT INTO warehouse VALUES (?, 0)", id);
    }
    for (int id = 0; id < SalesOrder.DISTRICTS; id++) {
      sql.change(
          "INSERT INTO district VALUES (?, ?, 0, 0)", id, id / SalesOrder.DISTRICTS_PER_WAREHOUSE);
    }
    for (int id = 0; id < prices.length; id++) {
      sql.change("INSERT INTO item VALUES (?, ?, ?)", id, words.nextWords(3), prices[id]);
      for (int warehouse = 0; warehouse < warehouses; warehouse++) {
        sql.change(
            "INSERT INTO stock VALUES (?, ?, ?, 0, ?)",
            warehouse,
            id,
            100 + random.nextInt(900),
            words.nextWords(6));
      }
      sql.commit();
    }
    for (int id = 0; id < past.length; id++) {
      sql.change(
          "INSERT INTO customer VALUES (?, ?, ?, 0)", id, words.nextWords(2), words.nextWords(8));
      past[id].record(sql);
      sql.commit();
    }
  }

  @Override
  public void prepare() throws SQLException {
    terminals[0].script(restore);
  }

  @Override
  public int requests() {
    return kinds.length;
  }

  @Override
  public long serve(int worker, int request) throws SQLException {
    SqlTerminal sql = terminals[worker];
    boolean keep = false;
    try {
      long result = transact(sql, request);
      keep = kinds[request] != TransactionKind.CANCELLED_ORDER;
      return Answers.digest(request, result);
    } finally {
      // A transaction that fails must release its locks, or the other workers would wait for it.
      if (keep) {
        sql.commit();
      } else {
        sql.rollback();
      }
    }
  }

  private long transact(SqlTerminal sql, int request) throws SQLException {
    SalesOrder order = subjects[request];
    switch (kinds[request]) {
      case PAYMENT:
        return order.pay(sql, request);
      case DELIVERY:
        return order.deliver(sql);
      case STATUS:
        return order.status(sql);
      case STOCK_LEVEL:
        return order.stockLevel(sql);
      default:
        return order.place(sql);
    }
  }

  @Override
  public long finish() throws SQLException {
    SqlTerminal sql = terminals[0];
    for (String condition : conditions) {
      Answers.requireEqual(condition, 0, sql.number(condition));
    }
    Answers.requireEqual("sales", expectedSales, sql.number("SELECT SUM(amount) FROM order_line"));
    Answers.requireEqual(
        "balances", expectedBalance, sql.number("SELECT SUM(balance) FROM customer"));
    long stock = sql.number("SELECT SUM(quantity * (item + 1)) FROM stock");
    sql.commit();
    return Answers.digest(0, stock);
  }
}
