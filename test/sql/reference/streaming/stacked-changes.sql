-- The changes of one updating operator on top of another.
-- file: s.csv
-- | b,y,-1
-- | b,x,-3
-- | c,y,8
-- | c,x,5
-- | c,x,7
-- | c,x,-2
-- | a,x,-1
-- | c,y,-2
-- | b,y,5
CREATE TEMPORARY TABLE s (k STRING, w STRING, v INT) WITH ('connector' = 'filesystem', 'path' = '$DIR/s.csv', 'format' = 'csv');
CREATE TEMPORARY VIEW sum_of_s AS SELECT k, w, SUM(v) v FROM s GROUP BY k, w;
CREATE TEMPORARY VIEW count_of_s AS SELECT k, w, CAST(COUNT(*) AS INT) v FROM s GROUP BY k, w;
CREATE TEMPORARY VIEW extremes_of_s AS SELECT k, MIN(w) w, MAX(v) v FROM s GROUP BY k;
CREATE TEMPORARY VIEW last_value_of_s AS SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM s GROUP BY w;
CREATE TEMPORARY VIEW top_two_of_s AS SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r
  FROM s) WHERE r <= 2;
CREATE TEMPORARY VIEW numbered_top_two_of_s AS SELECT k, w, CAST(r AS INT) AS v FROM (SELECT *,
  ROW_NUMBER() OVER (PARTITION BY w ORDER BY v, k) r FROM s) WHERE r <= 2;
CREATE TEMPORARY VIEW top_one_of_s AS SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC,
  w) r FROM s) WHERE r = 1;
CREATE TEMPORARY VIEW last_row_of_s AS SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k
  ORDER BY PROCTIME() DESC) r FROM s) WHERE r = 1;
CREATE TEMPORARY VIEW filtered_distinct_of_s AS SELECT DISTINCT k, w, MOD(v, 2) v FROM s WHERE v > 1;

-- case: extremes of a sum
-- changelog
SELECT k, MIN(w) w, MAX(v) v FROM sum_of_s GROUP BY k;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> -U ["b","y","-1"]
--> +U ["b","x","-1"]
--> +I ["c","y","8"]
--> -U ["c","y","8"]
--> +U ["c","x","8"]
--> -U ["c","x","8"]
--> +U ["c","y","8"]
--> -U ["c","y","8"]
--> +U ["c","x","12"]
--> -U ["c","x","12"]
--> +U ["c","y","8"]
--> -U ["c","y","8"]
--> +U ["c","x","10"]
--> +I ["a","x","-1"]
--> -U ["b","x","-1"]
--> +U ["b","x","-3"]
--> -U ["b","x","-3"]
--> +U ["b","x","4"]

-- case: a top two of a sum
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r FROM sum_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> +I ["b","x","-3"]
--> -D ["b","x","-3"]
--> +I ["c","y","8"]
--> -D ["b","y","-1"]
--> +I ["c","x","5"]
--> -D ["c","x","5"]
--> +I ["b","y","-1"]
--> -D ["b","y","-1"]
--> +I ["c","x","12"]
--> -D ["c","x","12"]
--> +I ["b","y","-1"]
--> -D ["b","y","-1"]
--> +I ["c","x","10"]
--> -D ["c","y","8"]
--> +I ["a","x","-1"]
--> -D ["a","x","-1"]
--> +I ["c","y","6"]

-- case: a numbered top two of a sum
-- changelog
SELECT k, w, CAST(r AS INT) AS v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY w ORDER BY v, k) r FROM sum_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["a","x","2"]
--> -D ["c","y","2"]
--> +I ["c","y","2"]
--> -U ["b","y","1"]
--> +U ["c","y","1"]
--> -D ["c","y","2"]
--> -U ["c","y","1"]
--> +U ["b","y","1"]
--> +I ["c","y","2"]

-- case: a filtered distinct of a sum
-- changelog
SELECT DISTINCT k, w, MOD(v, 2) v FROM sum_of_s WHERE v > 1;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> +I ["c","x","1"]
--> -U ["c","x","1"]
--> +U ["c","x","0"]
--> -U ["c","x","0"]
--> +U ["c","x","0"]
--> -U ["c","y","0"]
--> +U ["c","y","0"]
--> +U ["b","y","0"]

-- case: a sum of a count
-- changelog
SELECT k, w, SUM(v) v FROM count_of_s GROUP BY k, w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","1"]
--> +I ["c","x","1"]
--> -U ["c","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["c","x","3"]
--> +I ["a","x","1"]
--> -U ["c","y","1"]
--> +U ["c","y","2"]
--> -U ["b","y","1"]
--> +U ["b","y","2"]

-- case: extremes of a count
-- changelog
SELECT k, MIN(w) w, MAX(v) v FROM count_of_s GROUP BY k;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> -U ["b","y","1"]
--> +U ["b","x","1"]
--> +I ["c","y","1"]
--> -U ["c","y","1"]
--> +U ["c","x","1"]
--> -U ["c","x","1"]
--> +U ["c","y","1"]
--> -U ["c","y","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["c","y","2"]
--> -U ["c","y","2"]
--> +U ["c","x","3"]
--> +I ["a","x","1"]
--> -U ["b","x","1"]
--> +U ["b","x","2"]

-- case: a last value of a count
-- changelog
SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM count_of_s GROUP BY w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -U ["b","y","1"]
--> +U ["c","y","1"]
--> -U ["b","x","1"]
--> +U ["c","x","1"]
--> -U ["c","x","1"]
--> +U ["b","x","1"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["b","x","1"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["a","x","2"]
--> -U ["c","y","1"]
--> +U ["b","y","1"]
--> -U ["b","y","1"]
--> +U ["c","y","2"]
--> -U ["c","y","2"]
--> +U ["c","y","1"]
--> -U ["c","y","1"]
--> +U ["b","y","1"]

-- case: a top two of a count
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r FROM count_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","y","1"]
--> +I ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["c","x","3"]
--> -D ["b","x","1"]
--> +I ["a","x","1"]
--> -D ["a","x","1"]
--> +I ["c","y","2"]
--> -D ["c","y","2"]
--> +I ["b","y","2"]

-- case: a numbered top two of a count
-- changelog
SELECT k, w, CAST(r AS INT) AS v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY w ORDER BY v, k) r FROM count_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -U ["b","x","1"]
--> +U ["a","x","1"]
--> -U ["c","x","2"]
--> +U ["b","x","2"]
--> -D ["c","y","2"]
--> +I ["c","y","2"]
--> -U ["b","y","1"]
--> +U ["c","y","1"]
--> -D ["c","y","2"]
--> -U ["c","y","1"]
--> +U ["b","y","1"]
--> +I ["c","y","2"]

-- case: a top one of a count
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC, w) r FROM count_of_s) WHERE r = 1;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> -U ["b","y","1"]
--> +U ["b","x","1"]
--> +I ["c","y","1"]
--> -U ["c","y","1"]
--> +U ["c","x","1"]
--> -U ["c","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["c","x","3"]
--> +I ["a","x","1"]
--> -U ["b","x","1"]
--> +U ["b","y","2"]

-- case: a sum of extremes
-- changelog
SELECT k, w, SUM(v) v FROM extremes_of_s GROUP BY k, w;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> -U ["b","y","-1"]
--> +U ["b","x","-1"]
--> +I ["c","y","8"]
--> -U ["c","y","8"]
--> +U ["c","x","8"]
--> +I ["a","x","-1"]
--> -U ["b","x","-1"]
--> +U ["b","x","5"]

-- case: extremes of extremes
-- changelog
SELECT k, MIN(w) w, MAX(v) v FROM extremes_of_s GROUP BY k;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> -U ["b","y","-1"]
--> +U ["b","x","-1"]
--> +I ["c","y","8"]
--> -U ["c","y","8"]
--> +U ["c","x","8"]
--> +I ["a","x","-1"]
--> -U ["b","x","-1"]
--> +U ["b","x","5"]

-- case: a last value of extremes
-- changelog
SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM extremes_of_s GROUP BY w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> -D ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","1"]
--> -D ["c","y","1"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["a","x","2"]
--> -U ["a","x","2"]
--> +U ["b","x","3"]

-- case: a filtered distinct of extremes
-- changelog
SELECT DISTINCT k, w, MOD(v, 2) v FROM extremes_of_s WHERE v > 1;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> -U ["c","y","0"]
--> +U ["c","x","0"]
--> +U ["b","x","1"]

-- case: a count of a last value
-- changelog
SELECT k, w, CAST(COUNT(*) AS INT) v FROM last_value_of_s GROUP BY k, w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","y","1"]
--> +I ["c","y","1"]
--> -D ["b","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["a","x","1"]
--> -D ["c","y","1"]
--> +I ["b","y","1"]

-- case: a last value of a last value
-- changelog
SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM last_value_of_s GROUP BY w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","y","1"]
--> +I ["c","y","1"]
--> -D ["b","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["a","x","1"]
--> -D ["c","y","1"]
--> +I ["c","y","1"]
--> -D ["c","y","1"]
--> +I ["b","y","1"]

-- case: a top two of a last value
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r FROM last_value_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","y","1"]
--> +I ["c","y","2"]
--> -D ["b","x","1"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","3"]
--> -D ["c","x","3"]
--> +I ["c","x","4"]
--> -D ["c","x","4"]
--> +I ["a","x","5"]
--> -D ["c","y","2"]
--> +I ["c","y","3"]
--> -D ["c","y","3"]
--> +I ["b","y","4"]

-- case: a numbered top two of a last value
-- changelog
SELECT k, w, CAST(r AS INT) AS v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY w ORDER BY v, k) r
  FROM last_value_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","y","1"]
--> +I ["c","y","1"]
--> -D ["b","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["a","x","1"]
--> -D ["c","y","1"]
--> +I ["c","y","1"]
--> -D ["c","y","1"]
--> +I ["b","y","1"]

-- case: a top one of a last value
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC, w) r FROM last_value_of_s) WHERE r = 1;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> -D ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","2"]
--> -D ["b","x","1"]
--> -D ["c","y","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","y","2"]
--> -D ["c","y","2"]
--> +I ["c","x","3"]
--> -D ["c","x","3"]
--> +I ["c","y","2"]
--> -D ["c","y","2"]
--> +I ["c","x","4"]
--> -D ["c","x","4"]
--> +I ["c","y","2"]
--> +I ["a","x","5"]
--> -D ["c","y","2"]
--> +I ["c","y","3"]
--> -D ["c","y","3"]
--> +I ["b","y","4"]

-- case: a filtered distinct of a last value
-- changelog
SELECT DISTINCT k, w, MOD(v, 2) v FROM last_value_of_s WHERE v > 1;
--> k STRING | w STRING | v INT
--> +U ["c","y","0"]
--> +U ["c","x","0"]
--> -U ["c","x","0"]
--> +U ["c","x","1"]
--> -U ["c","x","1"]
--> +U ["c","x","0"]
--> -U ["c","x","0"]
--> +U ["a","x","1"]
--> -U ["c","y","0"]
--> +U ["c","y","1"]
--> -U ["c","y","1"]
--> +U ["b","y","0"]

-- case: a count of a top two
-- changelog
SELECT k, w, CAST(COUNT(*) AS INT) v FROM top_two_of_s GROUP BY k, w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","x","1"]
--> +I ["c","y","1"]
--> -D ["b","y","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]

-- case: extremes of a top two
-- changelog
SELECT k, MIN(w) w, MAX(v) v FROM top_two_of_s GROUP BY k;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> -U ["b","y","-1"]
--> +U ["b","x","-1"]
--> -U ["b","x","-1"]
--> +U ["b","y","-1"]
--> +I ["c","y","8"]
--> -D ["b","y","-1"]
--> -U ["c","y","8"]
--> +U ["c","x","8"]
--> -U ["c","x","8"]
--> +U ["c","y","8"]
--> -U ["c","y","8"]
--> +U ["c","x","8"]

-- case: a last value of a top two
-- changelog
SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM top_two_of_s GROUP BY w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","x","1"]
--> -U ["b","y","1"]
--> +U ["c","y","2"]
--> -U ["c","y","2"]
--> +U ["c","y","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]

-- case: a filtered distinct of a top two
-- changelog
SELECT DISTINCT k, w, MOD(v, 2) v FROM top_two_of_s WHERE v > 1;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]

-- case: a sum of a numbered top two
-- changelog
SELECT k, w, SUM(v) v FROM numbered_top_two_of_s GROUP BY k, w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -D ["b","y","1"]
--> -U ["c","y","2"]
--> +U ["c","y","3"]
--> -U ["c","y","3"]
--> +U ["c","y","1"]
--> +I ["b","y","2"]

-- case: a count of a numbered top two
-- changelog
SELECT k, w, CAST(COUNT(*) AS INT) v FROM numbered_top_two_of_s GROUP BY k, w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]
--> -D ["c","y","1"]
--> +I ["c","y","1"]

-- case: extremes of a numbered top two
-- changelog
SELECT k, MIN(w) w, MAX(v) v FROM numbered_top_two_of_s GROUP BY k;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> -U ["b","y","1"]
--> +U ["b","x","1"]
--> +I ["c","y","2"]
--> -U ["c","y","2"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["c","y","2"]
--> -U ["c","y","2"]
--> +U ["c","x","2"]
--> -U ["b","x","1"]
--> +U ["b","x","2"]

-- case: a last value of a numbered top two
-- changelog
SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM numbered_top_two_of_s GROUP BY w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -U ["b","y","1"]
--> +U ["c","y","2"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["b","x","1"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","y","2"]
--> +U ["c","y","1"]
--> -U ["c","y","1"]
--> +U ["c","y","2"]
--> -U ["c","y","2"]
--> +U ["c","y","1"]
--> -U ["c","y","1"]
--> +U ["b","y","2"]

-- case: a top two of a numbered top two
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r FROM numbered_top_two_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> -D ["b","y","1"]
--> +I ["c","y","2"]
--> -D ["b","x","1"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["b","x","1"]
--> -D ["b","x","1"]
--> +I ["c","x","2"]
--> -D ["c","y","2"]
--> +I ["b","x","1"]
--> -D ["b","x","1"]
--> +I ["b","y","2"]

-- case: a numbered top two of a numbered top two
-- changelog
SELECT k, w, CAST(r AS INT) AS v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY w ORDER BY v, k) r
  FROM numbered_top_two_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -U ["b","y","1"]
--> +U ["c","y","1"]
--> -D ["c","y","2"]
--> -U ["c","y","1"]
--> +U ["c","y","1"]
--> +I ["c","y","2"]
--> -D ["c","y","2"]
--> +I ["b","y","2"]

-- case: a top two of a top one
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r FROM top_one_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> +I ["c","y","8"]
--> -D ["b","y","-1"]
--> +I ["a","x","-1"]
--> -D ["a","x","-1"]
--> +I ["b","y","5"]

-- case: a filtered distinct of a top one
-- changelog
SELECT DISTINCT k, w, MOD(v, 2) v FROM top_one_of_s WHERE v > 1;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> +I ["b","y","1"]

-- case: extremes of a last row
-- changelog
SELECT k, MIN(w) w, MAX(v) v FROM last_row_of_s GROUP BY k;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> -D ["b","y","-1"]
--> +I ["b","x","-3"]
--> +I ["c","y","8"]
--> -D ["c","y","8"]
--> +I ["c","x","5"]
--> -D ["c","x","5"]
--> +I ["c","x","7"]
--> -D ["c","x","7"]
--> +I ["c","x","-2"]
--> +I ["a","x","-1"]
--> -D ["c","x","-2"]
--> +I ["c","y","-2"]
--> -D ["b","x","-3"]
--> +I ["b","y","5"]

-- case: a last value of a last row
-- changelog
SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM last_row_of_s GROUP BY w;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> -D ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","1"]
--> -D ["c","y","1"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["b","x","1"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["b","x","1"]
--> -U ["b","x","1"]
--> +U ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["a","x","3"]
--> -U ["a","x","3"]
--> +U ["a","x","2"]
--> +I ["c","y","1"]
--> -U ["a","x","2"]
--> +U ["a","x","1"]
--> -U ["c","y","1"]
--> +U ["b","y","2"]

-- case: a top two of a last row
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r FROM last_row_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> -D ["b","y","-1"]
--> +I ["b","x","-3"]
--> +I ["c","y","8"]
--> -D ["c","y","8"]
--> +I ["c","x","5"]
--> -D ["c","x","5"]
--> +I ["c","x","7"]
--> -D ["c","x","7"]
--> +I ["c","x","-2"]
--> -D ["b","x","-3"]
--> +I ["a","x","-1"]
--> -D ["c","x","-2"]
--> +I ["b","x","-3"]
--> -D ["b","x","-3"]
--> +I ["c","y","-2"]
--> -D ["c","y","-2"]
--> +I ["b","y","5"]

-- case: a numbered top two of a last row
-- changelog
SELECT k, w, CAST(r AS INT) AS v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY w ORDER BY v, k) r FROM last_row_of_s)
  WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["b","y","1"]
--> -D ["b","y","1"]
--> +I ["b","x","1"]
--> +I ["c","y","1"]
--> -D ["c","y","1"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -D ["c","x","2"]
--> +I ["c","x","2"]
--> -U ["c","x","2"]
--> +U ["a","x","2"]
--> +I ["c","y","1"]
--> -U ["b","x","1"]
--> +U ["a","x","1"]
--> -D ["a","x","2"]
--> +I ["b","y","2"]

-- case: a top one of a last row
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC, w) r FROM last_row_of_s) WHERE r = 1;
--> k STRING | w STRING | v INT
--> +I ["b","y","-1"]
--> -D ["b","y","-1"]
--> +I ["b","x","-3"]
--> +I ["c","y","8"]
--> -D ["c","y","8"]
--> +I ["c","x","5"]
--> -D ["c","x","5"]
--> +I ["c","x","7"]
--> -D ["c","x","7"]
--> +I ["c","x","-2"]
--> +I ["a","x","-1"]
--> -D ["c","x","-2"]
--> +I ["c","y","-2"]
--> -D ["b","x","-3"]
--> +I ["b","y","5"]

-- case: a filtered distinct of a last row
-- changelog
SELECT DISTINCT k, w, MOD(v, 2) v FROM last_row_of_s WHERE v > 1;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> -D ["c","y","0"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["c","x","1"]
--> -D ["c","x","1"]
--> +I ["b","y","1"]

-- case: a count of a filtered distinct
-- changelog
SELECT k, w, CAST(COUNT(*) AS INT) v FROM filtered_distinct_of_s GROUP BY k, w;
--> k STRING | w STRING | v INT
--> +I ["c","y","1"]
--> +I ["c","x","1"]
--> +I ["b","y","1"]

-- case: extremes of a filtered distinct
-- changelog
SELECT k, MIN(w) w, MAX(v) v FROM filtered_distinct_of_s GROUP BY k;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> -U ["c","y","0"]
--> +U ["c","x","1"]
--> +I ["b","y","1"]

-- case: a last value of a filtered distinct
-- changelog
SELECT LAST_VALUE(k) k, w, CAST(COUNT(DISTINCT v) AS INT) v FROM filtered_distinct_of_s GROUP BY w;
--> k STRING | w STRING | v INT
--> +I ["c","y","1"]
--> +I ["c","x","1"]
--> -U ["c","y","1"]
--> +U ["b","y","2"]

-- case: a top two of a filtered distinct
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC, k, w) r FROM filtered_distinct_of_s) WHERE r <= 2;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> +I ["c","x","1"]
--> -D ["c","y","0"]
--> +I ["b","y","1"]

-- case: a top one of a filtered distinct
-- changelog
SELECT k, w, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC, w) r FROM filtered_distinct_of_s) WHERE r = 1;
--> k STRING | w STRING | v INT
--> +I ["c","y","0"]
--> -U ["c","y","0"]
--> +U ["c","x","1"]
--> +I ["b","y","1"]

-- case: a filtered distinct of a filtered distinct
-- changelog
SELECT DISTINCT k, w, MOD(v, 2) v FROM filtered_distinct_of_s WHERE v > 1;
--> k STRING | w STRING | v INT
