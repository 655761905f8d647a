# Freshet's configuration. Every value shown is the default, or an example where there is none.
# A file of this name in $FRESHET_HOME/conf wins over this one, the environment over both, and -D
# over all. docs/operations.md has the rest.

# --- Jobs: any setting that SET takes may stand here, as the default for every session.
# parallelism.default: 1
# execution.checkpointing.interval: 10 s
# execution.checkpointing.dir: /shared/checkpoints
# execution.checkpointing.savepoint-dir: /shared/savepoints
# restart-strategy.type: exponential-delay

# --- Clients: a cluster elsewhere. One that was started on this machine is found without it.
# cluster.url: https://freshet.example.org:8081

# --- Coordinators. The n-th on a machine adds 10 (n - 1) to its ports.
# rest.port: 8081
# rest.bind-address: 127.0.0.1
# sql-gateway.endpoint.rest.port: 8083
# sql-gateway.endpoint.rest.bind-address: 127.0.0.1

# --- Workers
# worker.slots: 16
# worker.bind-address: 127.0.0.1
# worker.memory.state-budget: 4 gb

# --- Redis. Without a URL, start-cluster.sh starts one of its own.
# redis.url: rediss://redis.example.org:6379
# redis.prefix: freshet

# --- Security. A process that listens beyond the loopback needs a token.
# security.token-file: /etc/freshet/token
# security.ssl.cert: /etc/freshet/cert.pem
# security.ssl.key: /etc/freshet/key.pem
# security.ssl.ca: /etc/freshet/ca.pem
