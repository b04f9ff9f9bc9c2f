package dev.cef.domain.language.condition;

import java.util.List;

/** One entry of {@code prepare}: an invocation of a Rewriter, and the fields that it reads and may write. */
public record StageCall(Invocation invocation, List<Term> fields) {}
