package dev.cef.domain.learning.model;

import dev.cef.domain.fault.Limits;

/** The port to a model's stored form. */
public interface ModelFormat {
    /** Equal models give equal bytes. */
    byte[] encode(TrainedModel model);

    /** Errors call the model by {@code name}. */
    TrainedModel decode(byte[] bytes, String name, Limits limits);
}
