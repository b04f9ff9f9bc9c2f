package dev.cef.server.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.cef.v1.DeployRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Within cef.v1, things are only ever added. */
class ReleasedProtocolTest {
    private static final FileDescriptorProto NOW =
            DeployRequest.getDescriptor().getFile().toProto();

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "formats-2"})
    void everyReleasedMessageFieldValueAndCallIsUnchanged(String release) throws IOException {
        FileDescriptorProto released = FileDescriptorSet.parseFrom(Files.readAllBytes(
                        Released.FOLDER.resolveSibling(release).resolve("cef.binpb")))
                .getFile(0);
        assertThat(promises(released)).hasSizeGreaterThan(150).isSubsetOf(promises(NOW));
    }

    @Test
    void aRenumberedFieldIsNoticed() {
        FileDescriptorProto.Builder changed = NOW.toBuilder();
        changed.getMessageTypeBuilder(0).getFieldBuilder(0).setNumber(99);
        assertThat(promises(changed.build()).containsAll(promises(NOW))).isFalse();
    }

    private static List<String> promises(FileDescriptorProto file) {
        List<String> all = new ArrayList<>(List.of(
                "package " + file.getPackage() + " in " + file.getOptions().getJavaPackage()));
        file.getMessageTypeList().forEach(message -> add(all, "", message));
        file.getEnumTypeList().forEach(values -> add(all, "", values));
        file.getServiceList()
                .forEach(service -> service.getMethodList()
                        .forEach(call -> all.add(line(
                                service.getName(),
                                call.getName(),
                                call.getClientStreaming(),
                                call.getInputType(),
                                call.getServerStreaming(),
                                call.getOutputType()))));
        return all;
    }

    private static void add(List<String> all, String outer, DescriptorProto message) {
        String name = outer + "." + message.getName();
        all.add(name);
        message.getFieldList()
                .forEach(field -> all.add(line(
                        name,
                        field.getName(),
                        field.getNumber(),
                        field.getLabel(),
                        field.getType(),
                        field.getTypeName(),
                        field.hasOneofIndex()
                                ? message.getOneofDecl(field.getOneofIndex()).getName()
                                : "")));
        message.getNestedTypeList().forEach(nested -> add(all, name, nested));
        message.getEnumTypeList().forEach(values -> add(all, name, values));
    }

    private static void add(List<String> all, String outer, EnumDescriptorProto values) {
        values.getValueList()
                .forEach(value -> all.add(line(outer + "." + values.getName(), value.getName(), value.getNumber())));
    }

    private static String line(Object... parts) {
        return Arrays.toString(parts);
    }
}
