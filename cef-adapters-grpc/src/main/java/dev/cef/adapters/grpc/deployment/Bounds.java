package dev.cef.adapters.grpc.deployment;

/** The server's limits that hold within each deployment. */
public record Bounds(int liveKeys, int producers, long keptBytes, long alertBytes, long logBytes) {}
