package dev.cef.adapters.flink;

import dev.cef.application.Loader;
import dev.cef.domain.event.Schema;
import dev.cef.domain.port.CellFormat;
import java.io.Serializable;
import org.apache.flink.annotation.Internal;

/**
 * Makes the formats and loads the plugins, where the job is built and again on each worker. Take one from {@code
 * Setups.standard()}: it is not for other programs to implement.
 */
public interface Setup extends Serializable {
    /** With the formats, the plugins and the limits. */
    @Internal
    Loader loader();

    /** Reads the numbers, flags and times that a {@link FieldMapper} gives as text. */
    @Internal
    CellFormat.Reader cells(Schema schema);
}
