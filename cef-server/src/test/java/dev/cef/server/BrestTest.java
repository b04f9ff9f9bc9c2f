package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrestTest {
    @TempDir
    Path folder;

    @Test
    void findsThePapersArrivals() throws IOException {
        Path pattern = Cef.shared("patterns/brest-arrival.yaml");
        Path vessel = Cef.shared("data/ais/brest-vessel.csv");
        Path withoutGap =
                Cef.write(folder, "no-gap.yaml", Files.readString(pattern).replace("gap: 30m", ""));

        assertThat(Cef.run("detect", pattern, vessel, Cef.BREST_COLUMNS).records())
                .hasSize(368);
        assertThat(Cef.run("detect", withoutGap, vessel, Cef.BREST_COLUMNS).records())
                .hasSize(506);
    }

    /** The truth and the AUC are worked out here, from the rows alone. */
    @Test
    void forecastsTheLastQuarterFromTheFirstThree() throws IOException {
        List<String> rows = Files.readAllLines(Cef.shared("data/ais/brest-vessel.csv"));
        List<String> rest = rows.subList(rows.size() * 3 / 4, rows.size());
        Path model = folder.resolve("brest.model");
        Cef.run(
                        "train",
                        Cef.shared("patterns/brest-arrival.yaml"),
                        Files.write(folder.resolve("first.csv"), rows.subList(0, rows.size() * 3 / 4)),
                        Cef.BREST_COLUMNS,
                        "--order=6",
                        "-o",
                        model)
                .succeeds();
        List<JsonNode> forecasts = Cef.run(
                        "forecast", model, Files.write(folder.resolve("rest.csv"), rest), Cef.BREST_COLUMNS)
                .records("forecast");

        assertThat(forecasts).hasSameSizeAs(rest);
        int[] episode = new int[rest.size()];
        int[] outsideFor = new int[rest.size()];
        boolean[] arrives = new boolean[rest.size()];
        for (int i = 0; i < rest.size(); i++) {
            boolean continues = i > 0 && cell(rest, i, 0) - cell(rest, i - 1, 0) <= 1800;
            int before = continues ? outsideFor[i - 1] : 0;
            episode[i] = continues ? episode[i - 1] : i;
            outsideFor[i] = kilometresToBrest(cell(rest, i, 2), cell(rest, i, 3)) < 5 ? 0 : before + 1;
            arrives[i] = before >= 2 && outsideFor[i] == 0;
        }
        List<Double> cameTrue = new ArrayList<>();
        List<Double> didNot = new ArrayList<>();
        for (int i = 0; i + 10 < rest.size(); i++) {
            int own = episode[i];
            if (outsideFor[i] >= 2) {
                boolean soon =
                        IntStream.rangeClosed(i + 1, i + 10).anyMatch(later -> arrives[later] && episode[later] == own);
                (soon ? cameTrue : didNot)
                        .add(forecasts.get(i).get("probability").asDouble());
            }
        }
        double auc = cameTrue.stream()
                .mapToDouble(high -> didNot.stream()
                        .mapToDouble(low -> (Double.compare(high, low) + 1) / 2.0)
                        .average()
                        .orElseThrow())
                .average()
                .orElseThrow();
        System.out.println("Brest, last quarter: AUC " + auc);
        assertThat(auc).isGreaterThanOrEqualTo(0.93);
    }

    private static double cell(List<String> rows, int row, int column) {
        return Double.parseDouble(rows.get(row).split(",")[column]);
    }

    private static double kilometresToBrest(double lon, double lat) {
        double here = Math.toRadians(lat);
        double port = Math.toRadians(48.38273);
        return 6371
                * Math.acos(Math.sin(here) * Math.sin(port)
                        + Math.cos(here) * Math.cos(port) * Math.cos(Math.toRadians(lon + 4.47530)));
    }
}
