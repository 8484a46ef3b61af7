-- Warehouses whose takings differ from those of their districts
SELECT COUNT(*) FROM warehouse w WHERE paid <> (SELECT SUM(paid) FROM district WHERE warehouse = w.id);
-- Takings that are not in the history
SELECT (SELECT SUM(paid) FROM warehouse) - (SELECT SUM(amount) FROM history);
-- Orders that the districts counted but that do not exist
SELECT (SELECT SUM(placed) FROM district) - (SELECT COUNT(*) FROM orders WHERE id >= $PAST);
-- Lines that the orders count but that do not exist
SELECT (SELECT SUM(lines) FROM orders) - (SELECT COUNT(*) FROM order_line);
-- Stock that was taken but not ordered
SELECT (SELECT SUM(sold) FROM stock) - (SELECT SUM(quantity) FROM order_line WHERE order_id >= $PAST);
