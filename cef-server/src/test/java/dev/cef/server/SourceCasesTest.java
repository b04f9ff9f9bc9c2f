package dev.cef.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class SourceCasesTest {
    @TestFactory
    Stream<DynamicTest> cases(@TempDir Path folder) throws IOException {
        return Cases.of("sources.yaml", folder);
    }
}
