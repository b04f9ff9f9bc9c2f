package dev.cef.adapters.flink;

import dev.cef.domain.model.ModelFormat;
import dev.cef.domain.pattern.PatternCompiler;
import dev.cef.domain.port.CellFormat;
import dev.cef.domain.port.PatternFormat;
import java.io.Serializable;

/** Makes the formats and loads the plugins, where the job is built and again on each worker. */
public interface Setup extends Serializable {
    PatternFormat patterns();

    ModelFormat models();

    /** With the plugins and the limits. */
    PatternCompiler compiler();

    /** Reads the numbers, flags and times that a {@link FieldMapper} gives as text. */
    CellFormat.Reader cells();
}
