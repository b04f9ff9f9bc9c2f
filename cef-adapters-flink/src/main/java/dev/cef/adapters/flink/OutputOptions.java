package dev.cef.adapters.flink;

import dev.cef.domain.fault.Text;
import dev.cef.domain.port.Emit;
import java.io.Serializable;
import java.util.List;

/** What a run gives out. */
record OutputOptions(
        Emit emit, List<String> copied, boolean events, boolean distribution, boolean why, boolean endEpisodes)
        implements Serializable {
    List<Text> copiedFields() {
        return copied.stream().map(name -> Text.of(name, "the copied fields")).toList();
    }
}
