/** A made-up web server's log, and the statement that picks its failures out. */

/** With no `rows`, it has no end. */
export function requestsTable(rows?: number): string {
  const bound = rows === undefined ? '' : `'number-of-rows' = '${rows}',`;
  return String.raw`CREATE TEMPORARY TABLE requests (
    visitor STRING, browser STRING, served TIMESTAMP(3), request STRING, status STRING, bytes_sent INT
  ) WITH (
    'connector' = 'faker', 'rows-per-second' = '1000000000', ${bound}
    'fields.visitor.expression' = '#{Internet.publicIpV4Address}',
    'fields.browser.expression' = '#{Internet.userAgentAny}',
    'fields.served.expression' = '#{Date.past ''60'',''SECONDS''}',
    'fields.request.expression' = '#{regexify ''GET|HEAD|POST''} #{regexify ''/(shop|help|news)/[a-z]{4}\.html''}',
    'fields.status.expression' = '#{regexify ''200|206|304|404|429|500|503''}',
    'fields.bytes_sent.expression' = '#{Number.numberBetween ''0'',''5000000''}')`;
}

export const FAILURES_COLUMNS =
  '(served TIMESTAMP(3), request STRING, status STRING, bytes_sent INT)';
export const FAILURES_QUERY = `SELECT served, request, status, bytes_sent FROM requests
  WHERE status SIMILAR TO '[45][0-9]{2}'`;
