package dev.cef.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * A contender in a JVM of its own, which is idle unless it is asked. It answers each line of its input with a line of
 * figures, and ends when its input does.
 */
final class ContenderProcess implements AutoCloseable {
    /** Tells the figures from whatever else a JVM prints. */
    private static final String MARK = "figures ";

    private static final Duration REST = Duration.ofMillis(25);
    private static final Duration LONGEST_REST = Duration.ofSeconds(2);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Contender contender;
    private final Process process;
    private final BufferedReader answers;

    /** Returns once the contender has been checked and warmed up. */
    ContenderProcess(Contender contender, Path data, List<String> javaOptions) throws IOException {
        this.contender = contender;
        List<String> command = new ArrayList<>(Machine.java(contender.cores()));
        javaOptions.forEach(option -> command.add(option.replace("{}", contender.name())));
        command.addAll(List.of(ContenderProcess.class.getName(), contender.name(), data.toString()));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = process.inputReader(UTF_8);
        answer();
    }

    /** The other end. It takes a contender's name and the data folder. */
    public static void main(String[] arguments) throws Exception {
        Callable<Figures> turn = Contender.valueOf(arguments[0]).ready(Path.of(arguments[1]));
        System.out.println(MARK + JSON.writeValueAsString(new Figures(Map.of())));
        while (System.in.read() >= 0) {
            Figures figures = turn.call();
            comeToRest();
            System.out.println(MARK + JSON.writeValueAsString(figures));
        }
        System.exit(0);
    }

    /** A JVM goes on compiling, and a cluster stopping, after its lap. That must not fall into the other's turn. */
    private static void comeToRest() throws InterruptedException {
        long start = System.nanoTime();
        Duration before;
        do {
            before = processorTime();
            Thread.sleep(REST.toMillis());
        } while (!processorTime().equals(before) && Laps.within(LONGEST_REST, start));
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    Figures ask() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return answer();
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        answers.lines().forEach(System.err::println);
        process.onExit().join();
    }

    private Figures answer() throws IOException {
        for (String line = answers.readLine(); line != null; line = answers.readLine()) {
            if (line.contains(MARK)) {
                return JSON.readValue(line.substring(line.indexOf(MARK) + MARK.length()), Figures.class);
            }
            System.err.println(line);
        }
        throw new IOException(contender.label() + " failed; its messages are above");
    }
}
