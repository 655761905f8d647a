/** These say how a process runs, and hold its secrets. No session or job record gets them. */
export const PROCESS_KEY =
  /^(?:cluster|heartbeat|jobmanager|log|redis|rest|s3|fs\.s3a|security|sql-gateway|taskmanager|web)\.|^worker\.(?!memory\.)|^execution\.target$/;
