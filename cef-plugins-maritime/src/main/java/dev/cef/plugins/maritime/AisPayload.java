package dev.cef.plugins.maritime;

import dk.dma.ais.binary.SixbitException;
import dk.dma.ais.message.AisMessage;
import dk.dma.ais.message.AisMessage27;
import dk.dma.ais.message.AisMessage9;
import dk.dma.ais.message.AisMessageException;
import dk.dma.ais.message.AisPosition;
import dk.dma.ais.message.IPositionMessage;
import dk.dma.ais.message.IVesselPositionMessage;
import dk.dma.ais.sentence.SentenceException;
import dk.dma.ais.sentence.Vdm;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The fields of one whole AIS message (ITU-R M.1371). */
final class AisPayload {
    /** The messages that tell where a station is. Of the others only the type and the sender are read. */
    private static final Set<Integer> WITH_POSITION = Set.of(1, 2, 3, 4, 9, 11, 18, 19, 21, 27);

    private static final int LAST_TYPE = 28;

    /** Six bits of type, two of repeats and thirty of the sender take seven characters, and leave four bits. */
    private static final int HEAD_CHARACTERS = 7;

    private static final int NO_SPEED = 1023;
    private static final int NO_COARSE_SPEED = 63;

    private AisPayload() {}

    /** In the order of {@link AisDecoder#fields}; empty if the message is too short, or of no known type. */
    static Optional<List<String>> fields(String time, String payload, int padding) {
        if (payload.length() < HEAD_CHARACTERS) {
            return Optional.empty();
        }
        long head = payload.chars()
                .limit(HEAD_CHARACTERS)
                .mapToLong(c -> c - (c > 'W' ? 56 : 48))
                .reduce(0, (bits, six) -> bits << 6 | six);
        int type = (int) (head >>> 36);
        String[] fields = {time, String.valueOf(head >>> 4 & 0x3FFF_FFFF), String.valueOf(type), "", "", "", "", ""};
        if (WITH_POSITION.contains(type)) {
            String body = "AIVDM,1,1,,A," + payload + "," + padding;
            try {
                Vdm sentence = new Vdm();
                sentence.parse(
                        "!" + body + "*" + HexFormat.of().withUpperCase().toHexDigits((byte) AisLine.checksum(body)));
                addMotion(AisMessage.getInstance(sentence), fields);
            } catch (SentenceException | SixbitException | AisMessageException damaged) {
                return Optional.empty();
            }
        }
        return type < 1 || type > LAST_TYPE ? Optional.empty() : Optional.of(List.of(fields));
    }

    private static void addMotion(AisMessage message, String[] fields) {
        if (message instanceof IPositionMessage placed) {
            AisPosition position = placed.getPos();
            // Positions count ten-thousandths of a minute, and those of long-range messages tenths.
            double perDegree = message instanceof AisMessage27 ? 600 : 600_000;
            fields[3] = degrees(position.getLongitude() / perDegree, 180);
            fields[4] = degrees(position.getLatitude() / perDegree, 90);
        }
        if (message instanceof IVesselPositionMessage vessel) {
            fields[5] = below(NO_SPEED, vessel.getSog(), 1);
            fields[6] = below(3600, vessel.getCog(), 1);
            fields[7] = below(360, vessel.getTrueHeading(), 0);
        } else if (message instanceof AisMessage9 aircraft) {
            fields[5] = below(NO_SPEED, aircraft.getSog(), 0);
            fields[6] = below(3600, aircraft.getCog(), 1);
        } else if (message instanceof AisMessage27 far) {
            fields[5] = below(NO_COARSE_SPEED, far.getSog(), 0);
            fields[6] = below(360, far.getCog(), 0);
        }
    }

    private static String degrees(double value, int most) {
        return Math.abs(value) > most
                ? ""
                : BigDecimal.valueOf(Math.round(value * 1e6), 6).toPlainString();
    }

    /** Values from {@code notAvailable} on are missing. */
    private static String below(int notAvailable, int value, int decimals) {
        return value >= notAvailable ? "" : BigDecimal.valueOf(value, decimals).toPlainString();
    }
}
