package dev.cef.server;

import java.nio.file.Path;
import java.util.stream.Stream;
import java.io.IOException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class MemoryCasesTest {
    @TestFactory
    Stream<DynamicTest> cases(@TempDir Path folder) throws IOException {
        return Cases.of("memory.yaml", folder);
    }
}
