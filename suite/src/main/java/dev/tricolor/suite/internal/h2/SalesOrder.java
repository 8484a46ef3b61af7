package dev.tricolor.suite.internal.h2;

import dev.tricolor.suite.internal.Answers;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;

/** An order as the generator knows it, and the transactions that concern it. */
final class SalesOrder {
  static final int DISTRICTS = 20;
  static final int DISTRICTS_PER_WAREHOUSE = 10;

  private final int id;
  private final int customer;
  private final int district;
  private final int warehouse;
  private final int[] items;
  private final int[] quantities;
  private final long total;

  SalesOrder(int id, int customer, int[] prices, Random random) {
    this.id = id;
    this.customer = customer;
    district = customer % DISTRICTS;
    warehouse = district / DISTRICTS_PER_WAREHOUSE;
    items = new int[5 + random.nextInt(11)];
    quantities = new int[items.length];
    // The items ascend, so all orders lock stock in one order.
    int stride = prices.length / items.length;
    long sum = 0;
    for (int line = 0; line < items.length; line++) {
      items[line] = line * stride + random.nextInt(stride);
      quantities[line] = 1 + random.nextInt(10);
      sum += (long) quantities[line] * prices[items[line]];
    }
    total = sum;
  }

  long total() {
    return total;
  }

  /** Enters the order, and takes its items from stock. */
  long place(SqlTerminal sql) throws SQLException {
    sql.change("UPDATE district SET placed = placed + 1 WHERE id = ?", district);
    long sum = record(sql);
    for (int line = 0; line < items.length; line++) {
      sql.change(
          "UPDATE stock SET quantity = quantity - ?, sold = sold + ? WHERE warehouse = ? AND item = ?",
          quantities[line],
          quantities[line],
          warehouse,
          items[line]);
    }
    return sum;
  }

  long record(SqlTerminal sql) throws SQLException {
    sql.change("INSERT INTO orders VALUES (?, ?, ?, NULL)", id, customer, items.length);
    long sum = 0;
    for (int line = 0; line < items.length; line++) {
      long amount =
          quantities[line] * sql.number("SELECT price, name FROM item WHERE id = ?", items[line]);
      sql.change(
          "INSERT INTO order_line VALUES (?, ?, ?, ?, ?)",
          id,
          line,
          items[line],
          quantities[line],
          amount);
      sum += amount;
    }
    Answers.requireEqual("price of an order", total, sum);
    return sum;
  }

  long pay(SqlTerminal sql, int receipt) throws SQLException {
    sql.change("UPDATE warehouse SET paid = paid + ? WHERE id = ?", total, warehouse);
    sql.change("UPDATE district SET paid = paid + ? WHERE id = ?", total, district);
    sql.change("UPDATE customer SET balance = balance - ? WHERE id = ?", total, customer);
    sql.change(
        "INSERT INTO history SELECT ?, id, ?, name || ', ' || address FROM customer WHERE id = ?",
        receipt,
        total,
        customer);
    return total;
  }

  long deliver(SqlTerminal sql) throws SQLException {
    sql.change("UPDATE orders SET carrier = ? WHERE id = ? AND carrier IS NULL", id % 10, id);
    long due = sql.number("SELECT SUM(amount) FROM order_line WHERE order_id = ?", id);
    sql.change("UPDATE customer SET balance = balance + ? WHERE id = ?", due, customer);
    return due;
  }

  long status(SqlTerminal sql) throws SQLException {
    long sum = 0;
    long digest = 0;
    try (ResultSet rows =
        sql.query(
            "SELECT l.amount, i.name FROM orders o JOIN order_line l ON l.order_id = o.id"
                + " JOIN item i ON i.id = l.item WHERE o.id = ? ORDER BY i.name, l.line",
            id)) {
      while (rows.next()) {
        sum += rows.getLong(1);
        digest = Answers.digest(digest, rows.getString(2).hashCode());
      }
    }
    Answers.requireEqual("amount in an order's status", total, sum);
    return digest;
  }

  /** Counts the items in the twenty orders up to this one whose stock began low. */
  long stockLevel(SqlTerminal sql) throws SQLException {
    return sql.number(
        "SELECT COUNT(DISTINCT s.item) FROM order_line l JOIN stock s ON s.item = l.item"
            + " WHERE s.warehouse = ? AND l.order_id BETWEEN ? AND ? AND s.quantity + s.sold < 200",
        warehouse,
        id - 19,
        id);
  }
}
