-- LIKE, SIMILAR TO and Java's regular expressions. The answers were recorded from Flink 2.3.

-- case: LIKE with several wildcards
SELECT s, s LIKE '%a%b%' AS a, s LIKE '_%é' AS b, s LIKE 'a%_b' AS c, s LIKE '%_é_%' AS d, s LIKE '%%' AS e, s LIKE '%aab' AS f
FROM (VALUES (CAST('ab' AS STRING)), ('ba'), ('é'), ('éé'), ('aéb'), ('aaab'), ('')) AS t(s);
--> s STRING | a BOOLEAN | b BOOLEAN | c BOOLEAN | d BOOLEAN | e BOOLEAN | f BOOLEAN
--> ["","FALSE","FALSE","FALSE","FALSE","TRUE","FALSE"]
--> ["aaab","TRUE","FALSE","TRUE","FALSE","TRUE","TRUE"]
--> ["ab","TRUE","FALSE","FALSE","FALSE","TRUE","FALSE"]
--> ["aéb","TRUE","FALSE","TRUE","TRUE","TRUE","FALSE"]
--> ["ba","FALSE","FALSE","FALSE","FALSE","TRUE","FALSE"]
--> ["é","FALSE","FALSE","FALSE","FALSE","TRUE","FALSE"]
--> ["éé","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE"]
-- must fail: the escape is followed by an ordinary character
SELECT s LIKE '!a' ESCAPE '!' FROM (VALUES ('a'), ('b')) AS t(s);
--> error

-- case: SIMILAR TO with the characters that regular expressions treat specially
SELECT s, p, s SIMILAR TO p AS m
FROM (VALUES (CAST('abc' AS STRING), CAST('a.c' AS STRING)), ('a1', 'a\d'), ('a\d', 'a\d'), ('a$', 'a$'), ('ab', 'a|ab'), ('a b', 'a[[:SPACE:]]b'), ('aaa', 'a{1,2}')) AS t(s, p);
--> s STRING | p STRING | m BOOLEAN
--> ["a b","a[[:SPACE:]]b","TRUE"]
--> ["a$","a$","TRUE"]
--> ["a1","a\\d","FALSE"]
--> ["a\\d","a\\d","TRUE"]
--> ["aaa","a{1,2}","FALSE"]
--> ["ab","a|ab","TRUE"]
--> ["abc","a.c","TRUE"]

-- case: what Java's dialect matches
SELECT s, p, REGEXP_EXTRACT(s, p) AS m, REGEXP_COUNT(s, p) AS n
FROM (VALUES (CAST('a]b-c' AS STRING), CAST('[]-]' AS STRING)), ('a-b', '[\w-]+'), ('a.b-c', '[\w-.]+'), ('a}b]', '}b]'), ('a_b c', '\_\w\ '), ('aXb', '(?i)[^x]+'), ('AbC', '(?i:a)b(?-i)C'),
  ('abc', '[a-c&&[^b]]'), ('abc1', '[^a[0-9]]+'), ('a1 é', '[\D&&\S]'), ('a1 é', '[\W\d]+'), ('é1', '(?U)\w+'), ('éa b', '\b\w'), ('ab', '\B'), ('A', '\x41|\u0041|\0101'), ('😀', '\x{1F600}'), ('😀', '\uD83D\uDE00'),
  ('aA', '\p{Lu}'), ('aA', '\p{javaLowerCase}'), ('aя', '\p{IsCyrillic}'), ('a中', '\p{InCJKUnifiedIdeographs}'), ('a1', '\PL'), ('a!', '\p{IsPunctuation}'), ('a中', '[\u4e00-\u9fa5]'),
  ('abab', '(?<x>ab)\k<x>'), ('aa0', '(a)\10'), ('aab', '(?>a+)(b)'), ('ab', 'a?+b{1}+'), ('a b', 'a\hb'), ('a.b', '[\Q.\E]'), ('ab', '(?<!a)b'), ('ab', 'a{,2}'), ('ab', '*a'), ('ab', '[b-a]'), ('ab', '\y'), ('ab', 'a)'), ('ab', 'b|')) AS t(s, p);
--> s STRING | p STRING | m STRING | n INT
--> ["A","\\x41|\\u0041|\\0101","A","1"]
--> ["AbC","(?i:a)b(?-i)C","AbC","1"]
--> ["a b","a\\hb","a b","1"]
--> ["a!","\\p{IsPunctuation}","!","1"]
--> ["a-b","[\\w-]+","a-b","1"]
--> ["a.b","[\\Q.\\E]",".","1"]
--> ["a.b-c","[\\w-.]+","a.b-c","1"]
--> ["a1 é","[\\D&&\\S]","a","2"]
--> ["a1 é","[\\W\\d]+","1 é","1"]
--> ["a1","\\PL","1","1"]
--> ["aA","\\p{Lu}","A","1"]
--> ["aA","\\p{javaLowerCase}","a","1"]
--> ["aXb","(?i)[^x]+","a","2"]
--> ["a]b-c","[]-]","]","2"]
--> ["a_b c","\\_\\w\\ ","_b ","1"]
--> ["aa0","(a)\\10","aa0","1"]
--> ["aab","(?>a+)(b)","aab","1"]
--> ["ab","(?<!a)b",null,"0"]
--> ["ab","*a",null,null]
--> ["ab","[b-a]",null,null]
--> ["ab","\\B","","1"]
--> ["ab","\\y",null,null]
--> ["ab","a)",null,null]
--> ["ab","a?+b{1}+","ab","1"]
--> ["ab","a{,2}",null,null]
--> ["ab","b|","","3"]
--> ["abab","(?<x>ab)\\k<x>","abab","1"]
--> ["abc","[a-c&&[^b]]","a","2"]
--> ["abc1","[^a[0-9]]+","bc","1"]
--> ["a}b]","}b]","}b]","1"]
--> ["aя","\\p{IsCyrillic}","я","1"]
--> ["a中","[\\u4e00-\\u9fa5]","中","1"]
--> ["a中","\\p{InCJKUnifiedIdeographs}","中","1"]
--> ["é1","(?U)\\w+","é1","1"]
--> ["éa b","\\b\\w","b","1"]
--> ["😀","\\uD83D\\uDE00","😀","1"]
--> ["😀","\\x{1F600}","😀","1"]

-- case: line ends
SELECT p, REGEXP_REPLACE(s, p, '#') AS r, REGEXP_EXTRACT_ALL(s, '(?>(x)|a)(.?)', 2) AS g
FROM (SELECT 'a' || CHR(13) || CHR(10) || 'ab' || CHR(10) AS s, p FROM (VALUES (CAST('$' AS STRING)), ('(?m)$'), ('(?m)^'), ('\Z'), ('\z'), ('\R'), ('.+'), ('(?d).+')) AS t(p));
--> p STRING | r STRING | g ARRAY<STRING>
--> ["$","a\r\nab#\n#","[, b]"]
--> ["(?d).+","#\n#\n","[, b]"]
--> ["(?m)$","a#\r\nab#\n#","[, b]"]
--> ["(?m)^","#a\r\n#ab\n","[, b]"]
--> [".+","#\r\n#\n","[, b]"]
--> ["\\R","a#ab#","[, b]"]
--> ["\\Z","a\r\nab#\n#","[, b]"]
--> ["\\z","a\r\nab\n#","[, b]"]

-- case: STR_TO_MAP with empty entries
SELECT s, CARDINALITY(STR_TO_MAP(s)) AS n, STR_TO_MAP(s)[''] AS e FROM (VALUES (CAST('' AS STRING)), (','), (',a'), ('=1'), ('a,,b,,')) AS t(s);
--> s STRING | n INT | e STRING
--> ["","0",null]
--> [",","0",null]
--> [",a","2",null]
--> ["=1","1","1"]
--> ["a,,b,,","3",null]
