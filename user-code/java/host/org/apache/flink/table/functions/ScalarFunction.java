package org.apache.flink.table.functions;

@SuppressWarnings("serial")
public abstract class ScalarFunction extends UserDefinedFunction {}
