package dev.cef.adapters.grpc.service;

import dev.cef.domain.model.ModelFormat;
import dev.cef.domain.pattern.PatternCompiler;
import dev.cef.domain.port.CellFormat;
import dev.cef.domain.port.PatternFormat;
import dev.cef.domain.port.StateStore;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.ForecastingGrpc;
import io.grpc.Status;
import io.micrometer.core.instrument.MeterRegistry;

/** The calls of cef.v1. No call blocks the thread that delivers it, so a server may use a direct executor. */
public final class ForecastingService extends ForecastingGrpc.ForecastingImplBase implements AutoCloseable {
    /**
     * Brings back every deployment in the store, which stays the caller's to close.
     *
     * @throws dev.cef.domain.fault.InputException if one of them cannot run here
     */
    public ForecastingService(
            StateStore store,
            PatternFormat patterns,
            ModelFormat models,
            PatternCompiler compiler,
            CellFormat cells,
            ServiceLimits limits,
            MeterRegistry meters) {}

    /**
     * As the call does, on the caller's thread.
     *
     * @throws io.grpc.StatusRuntimeException with the call's status
     */
    @SuppressWarnings("DoNotCallSuggester")
    public DeployResponse deploy(DeployRequest request) {
        throw Status.UNIMPLEMENTED.asRuntimeException();
    }

    /** Takes no more work, answers what it has taken, and ends every stream as UNAVAILABLE. Returns when done. */
    public void drain() {}

    /** Drains, and closes the journals. */
    @Override
    public void close() {}
}
