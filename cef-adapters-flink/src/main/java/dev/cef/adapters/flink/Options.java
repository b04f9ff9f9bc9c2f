package dev.cef.adapters.flink;

import dev.cef.domain.port.Emit;
import java.io.Serializable;
import java.util.List;

/** What a run gives out. */
record Options(Emit emit, List<String> copied, boolean distribution, boolean endEpisodes) implements Serializable {}
