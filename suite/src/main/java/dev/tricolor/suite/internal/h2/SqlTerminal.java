package dev.tricolor.suite.internal.h2;

import dev.tricolor.suite.internal.Answers;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** A connection with its prepared statements. One thread uses it at a time. */
final class SqlTerminal {
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  SqlTerminal(String url) throws SQLException {
    connection = org.h2.Driver.load().connect(url, new Properties());
    connection.setAutoCommit(false);
  }

  void script(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
    commit();
  }

  /** Inserts or updates exactly one row. */
  void change(String sql, Object... arguments) throws SQLException {
    Answers.requireEqual(sql, 1, bind(sql, arguments).executeUpdate());
  }

  ResultSet query(String sql, Object... arguments) throws SQLException {
    return bind(sql, arguments).executeQuery();
  }

  /** The first column of a query's first row. */
  long number(String sql, Object... arguments) throws SQLException {
    try (ResultSet rows = query(sql, arguments)) {
      if (!rows.next()) {
        throw new IllegalStateException("no row from " + sql);
      }
      return rows.getLong(1);
    }
  }

  void commit() throws SQLException {
    connection.commit();
  }

  void rollback() throws SQLException {
    connection.rollback();
  }

  private PreparedStatement bind(String sql, Object[] arguments) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }
}
