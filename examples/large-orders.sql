-- A job that moves rows from one table to another. With no cluster it runs in the client, and its rows
-- appear there. After bin/start-cluster.sh the same script hands it to the cluster and returns.
CREATE TEMPORARY TABLE orders (
  customer STRING,
  city STRING,
  amount INT
) WITH (
  'connector' = 'faker',
  'number-of-rows' = '200', -- Without this line it never ends.
  'fields.customer.expression' = '#{Name.firstName}',
  'fields.city.expression' = '#{Address.city}',
  'fields.amount.expression' = '#{Number.numberBetween ''1'',''1000''}'
);

CREATE TEMPORARY TABLE large_orders WITH ('connector' = 'print') LIKE orders (EXCLUDING OPTIONS);

INSERT INTO large_orders SELECT * FROM orders WHERE amount > 900;
