package dev.cef.adapters.file.text;

import dev.cef.domain.fault.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The files within a zip archive. */
public final class ZipEntries {
    /** {@code index} counts all entries, since two may have one name. */
    public record Member(int index, String name) {}

    private ZipEntries() {}

    /** In the archive's order, without folders. One that swells past the limit is refused. */
    public static List<Member> list(Path archive, Limits limits) throws IOException {
        try (ZipFile zip = read(archive)) {
            List<? extends ZipEntry> all = zip.stream().toList();
            Unpacked.checkSwell(
                    (long) all.stream().mapToDouble(ZipEntry::getSize).sum(), Files.size(archive), limits);
            return IntStream.range(0, all.size())
                    .filter(index -> !all.get(index).isDirectory())
                    .mapToObj(index -> new Member(index, all.get(index).getName()))
                    .toList();
        }
    }

    /** The stream fails if the entry has another size or checksum than the archive says; the JDK checks neither. */
    public static InputStream open(Path archive, Member member) throws IOException {
        ZipFile zip = read(archive);
        try {
            // The JDK tells entries of one name apart only if it has just listed the one that is asked for.
            ZipEntry entry = zip.stream().skip(member.index()).findFirst().orElseThrow(ZipException::new);
            return new Checked(zip, entry);
        } catch (IOException e) {
            zip.close();
            throw Unpacked.Failure.damage("zip", e);
        }
    }

    private static ZipFile read(Path archive) throws IOException {
        try {
            return new ZipFile(archive.toFile());
        } catch (ZipException | IllegalArgumentException perhapsOldNames) {
            try {
                return new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1);
            } catch (ZipException | EOFException | IllegalArgumentException e) {
                throw String.valueOf(e.getMessage()).matches(".*(encrypted|compression method).*")
                        ? new Unpacked.Failure(
                                "the zip file has a password, or is packed in an unusual way; unpack it first", e)
                        : Unpacked.Failure.damage("zip", e);
            }
        }
    }

    private static final class Checked extends BulkStream {
        private final ZipFile zip;
        private final ZipEntry entry;
        private final InputStream in;
        private final CRC32 sum = new CRC32();
        private long given;

        Checked(ZipFile zip, ZipEntry entry) throws IOException {
            this.zip = zip;
            this.entry = entry;
            in = zip.getInputStream(entry);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                int count = in.read(into, offset, length);
                sum.update(into, offset, Math.max(0, count));
                given += Math.max(0, count);
                if (given > entry.getSize() || (count < 0 && sum.getValue() != entry.getCrc())) {
                    throw new ZipException("an entry does not fit its size or checksum");
                }
                return count;
            } catch (ZipException | EOFException e) {
                throw Unpacked.Failure.damage("zip", e);
            }
        }

        @Override
        public void close() throws IOException {
            zip.close();
        }
    }
}
