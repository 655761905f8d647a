/** The full name of a table, a view or a function. */
export interface ObjectName {
  readonly catalog: string;
  readonly database: string;
  readonly name: string;
}
