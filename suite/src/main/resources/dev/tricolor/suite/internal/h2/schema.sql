CREATE TABLE warehouse (id INT PRIMARY KEY, paid BIGINT);
CREATE TABLE district (id INT PRIMARY KEY, warehouse INT, paid BIGINT, placed INT);
CREATE TABLE customer (id INT PRIMARY KEY, name VARCHAR, address VARCHAR, balance BIGINT);
CREATE TABLE history (id INT PRIMARY KEY, customer INT, amount BIGINT, note VARCHAR);
CREATE TABLE item (id INT PRIMARY KEY, name VARCHAR, price INT);
CREATE TABLE stock (
  warehouse INT, item INT, quantity INT, sold INT, note VARCHAR, PRIMARY KEY (warehouse, item));
CREATE TABLE orders (id INT PRIMARY KEY, customer INT, lines INT, carrier INT);
CREATE TABLE order_line (
  order_id INT, line INT, item INT, quantity INT, amount BIGINT, PRIMARY KEY (order_id, line));
CREATE INDEX ON orders (customer);
