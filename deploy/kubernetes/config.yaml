redis.url: redis://redis:6379
execution.checkpointing.dir: /data/checkpoints
execution.checkpointing.savepoint-dir: /data/savepoints
worker.slots: 4
