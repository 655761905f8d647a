# The environment that every session of the SQL client starts from. docs/environment-files.md
# has every key.
# $FRESHET_HOME/conf/sql-client-defaults.yaml goes over this file, `-e FILE` over both, and SET over
# all. What is defined here lasts for one session, and is never stored.

# tables:
#   - name: orders
#     type: source-table
#     connector:
#       type: filesystem
#       path: orders.csv
#     format:
#       type: csv
#     schema:
#       - name: shop
#         data-type: STRING
#       - name: amount
#         data-type: DECIMAL(10, 2)
#   - name: large_orders
#     type: view
#     query: SELECT * FROM orders WHERE amount > 100

# functions:
#   - name: slug
#     from: module
#     module: functions.ts

# catalogs:
#   - name: scratch
#     type: generic_in_memory

# execution:
#   type: streaming
#   result-mode: table
#   max-table-result-rows: 1000000
#   parallelism: 1
#   max-parallelism: 128
#   min-idle-state-retention: 0
#   current-catalog: default_catalog
#   current-database: default_database
#   restart-strategy:
#     type: fallback

# configuration:
#   table.local-time-zone: UTC
