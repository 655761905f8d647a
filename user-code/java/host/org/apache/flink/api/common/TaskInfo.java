package org.apache.flink.api.common;

public interface TaskInfo {
  int getIndexOfThisSubtask();

  int getNumberOfParallelSubtasks();
}
