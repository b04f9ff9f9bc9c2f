package dev.cef.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A pattern, and events of three keys that often repeat their letter from two events back, with silences. */
final class Habits {
    static final int GAP = 20;
    static final int WITHIN = 3;
    static final List<String> KINDS = List.of("tree", "paths", "embedding", "full", "states", "hmm", "mean");

    private Habits() {}

    static Path pattern(Path folder) {
        return Cef.write(folder, "habits.yaml", """
                name: habits
                key: k
                time: t
                gap: %ds
                define:
                  a: s = 'a'
                  b: s = 'b'
                pattern: a b a | b b $
                forecast:
                  within: %d
                  horizon: 12
                """.formatted(GAP, WITHIN));
    }

    static List<String> rows(int count) {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        char[][] latest = {{'a', 'b'}, {'b', 'c'}, {'c', 'a'}};
        long second = 1_700_000_000;
        for (int i = 0; i < count; i++) {
            second += random.nextInt(30) == 0 ? GAP : 1 + random.nextInt(2);
            int key = random.nextInt(3);
            char letter = random.nextInt(10) < 3 + 2 * key ? latest[key][0] : "aabc".charAt(random.nextInt(4));
            latest[key] = new char[] {latest[key][1], letter};
            rows.add("k" + key + "," + second + "," + letter);
        }
        return rows;
    }

    static Path events(Path folder, String name, List<String> rows) {
        return Cef.write(folder, name, "k,t,s\n" + String.join("\n", rows) + "\n");
    }
}
