package com.example.embed;

import dev.cef.api.Cef;
import dev.cef.api.Emit;
import dev.cef.api.Model;
import dev.cef.api.Pattern;
import dev.cef.api.Run;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Learns how a made-up temperature swings, and warns before it stays high. */
public final class Overheating {
    public static void main(String[] arguments) {
        Pattern pattern = Cef.create().compile("""
                name: overheating
                define: {hot: celsius > 80}
                pattern: ~hot hot hot hot
                features: ["bins(celsius, 60, 70)"]
                forecast: {within: 5}
                """);
        List<Map<String, Double>> readings = IntStream.range(0, 5000)
                .mapToObj(i -> Map.of("celsius", 65 + 20 * Math.sin(i / 5.0)))
                .toList();
        Model model = pattern.train(readings.subList(0, 4900));

        Run run = model.forecast(Emit.CHANGES, System.out::println, System.out::println);
        readings.subList(4900, 4950).forEach(run::feed); // one at a time,
        run.feed(readings.subList(4950, 5000)); // or in a batch
    }
}
