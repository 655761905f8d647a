package org.apache.flink.table.functions;

import java.util.Map;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.metrics.MetricGroup;

public class FunctionContext {
  private final Map<String, String> jobParameters;
  private final TaskInfo taskInfo;

  public FunctionContext(Map<String, String> jobParameters, TaskInfo taskInfo) {
    this.jobParameters = jobParameters;
    this.taskInfo = taskInfo;
  }

  public String getJobParameter(String key, String defaultValue) {
    return jobParameters.getOrDefault(key, defaultValue);
  }

  public TaskInfo getTaskInfo() {
    return taskInfo;
  }

  /** Its metrics work, and are reported nowhere. */
  public MetricGroup getMetricGroup() {
    return new MetricGroup() {};
  }

  public ClassLoader getUserCodeClassLoader() {
    return Thread.currentThread().getContextClassLoader();
  }
}
