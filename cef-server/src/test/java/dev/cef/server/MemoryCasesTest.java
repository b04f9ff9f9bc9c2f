package dev.cef.server;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class MemoryCasesTest {
    @TestFactory
    Stream<DynamicTest> cases(@TempDir Path folder) throws IOException {
        return Cases.of("memory.yaml", folder);
    }
}
