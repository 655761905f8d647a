-- A first look: bin/sql-client.sh -f examples/hello.sql
SELECT 'Hello World' AS greeting;

-- A streaming query keeps its answer up to date. -U takes a row back, and +U puts the new one.
SELECT word, COUNT(*) AS times
FROM (VALUES ('to'), ('be'), ('or'), ('not'), ('to'), ('be')) AS line (word)
GROUP BY word;
