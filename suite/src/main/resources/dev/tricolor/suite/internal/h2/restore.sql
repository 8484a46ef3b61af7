DELETE FROM order_line WHERE order_id >= $PAST;
DELETE FROM orders WHERE id >= $PAST;
DELETE FROM history;
UPDATE orders SET carrier = NULL WHERE carrier IS NOT NULL;
UPDATE stock SET quantity = quantity + sold, sold = 0 WHERE sold <> 0;
UPDATE customer SET balance = 0 WHERE balance <> 0;
UPDATE district SET paid = 0, placed = 0;
UPDATE warehouse SET paid = 0;
