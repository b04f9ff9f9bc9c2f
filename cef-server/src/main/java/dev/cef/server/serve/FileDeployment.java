package dev.cef.server.serve;

import com.google.protobuf.ByteString;
import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.cli.console.Console;
import dev.cef.cli.console.ServerFailure;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.cli.wiring.RuleFolder;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.runtime.CallException;
import dev.cef.runtime.DeploymentService;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.ListRequest;
import dev.cef.v1.Pattern;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A file of {@code --deploy}, as the request that a client would send. */
public record FileDeployment(String file, String name, DeployRequest request) {
    /** A fault in any of the files is found here, by its own line, before the state is touched. */
    public static List<FileDeployment> read(List<Path> files, String namespace, DeployFlags flags, FileLoader loader) {
        DeployRequest common = DeployRequest.newBuilder()
                .setNamespace(namespace)
                .setOptions(flags.options())
                .build();
        Map<String, FileDeployment> byName = new LinkedHashMap<>();
        List<Path> paths = files.stream()
                .flatMap(given ->
                        Files.isDirectory(given) ? RuleFolder.files(given, loader, true).stream() : Stream.of(given))
                .toList();
        for (Path path : paths) {
            FileDeployment next = read(path, common.toBuilder(), loader);
            FileDeployment earlier = byName.put(next.name(), next);
            if (earlier != null && !earlier.request().equals(next.request())) {
                throw new InputException("--deploy: " + earlier.file() + " and " + next.file() + " are both named "
                        + Words.quote(next.name()) + "; deploy one of them, or give them different names");
            }
        }
        if ((common.getOptions().getAdapt() || common.getOptions().hasThreshold())
                && byName.values().stream().noneMatch(file -> file.request().hasModel())) {
            throw new InputException((common.getOptions().getAdapt() ? "--adapt" : "--threshold")
                    + ": it is for the models of --deploy, and there is none; add --deploy MODEL");
        }
        return List.copyOf(byName.values());
    }

    void deploy(DeploymentService service, Console console) {
        if (service
                .list(ListRequest.newBuilder()
                        .setNamespace(request.getNamespace())
                        .build())
                .getDeploymentsList()
                .stream()
                .anyMatch(stored ->
                        stored.getName().equals(name) && !stored.getFailure().isEmpty())) {
            console.warn(
                    file
                            + " is not deployed, since it would replace the state that could not be brought back; remove that deployment first");
            return;
        }
        DeployResponse response;
        try {
            response = service.deploy(request).join();
        } catch (CallException | CompletionException e) {
            CallException failure = CallException.from(e);
            String message = file + ": " + failure.getMessage();
            throw switch (failure.reason()) {
                case STORAGE, INTERNAL -> new ServerFailure(message, e);
                case INVALID, CONFLICT, OVER_LIMIT -> new InputException(message, e);
                default -> new IllegalStateException(message, e);
            };
        }
        response.getWarningsList().forEach(console::warn);
        if (response.getEpisodesDropped() > 0) {
            console.warn(file + ": the pattern matches differently now; open episodes dropped: "
                    + response.getEpisodesDropped());
        }
    }

    private static FileDeployment read(Path path, DeployRequest.Builder request, FileLoader loader) {
        String file = Words.plain(path.toString());
        if (ModelFiles.isModelAndNoPattern(path)) {
            byte[] bytes = ModelFiles.read(path);
            String name = loader.loader().definition(bytes, file).name();
            return new FileDeployment(
                    file, name, request.setModel(ByteString.copyFrom(bytes)).build());
        }
        CompiledPattern pattern = loader.pattern(path, UnaryOperator.identity());
        // Beside models that adapt, a pattern file only detects.
        request.getOptionsBuilder().clearAdapt().clearHalfLife().clearThreshold();
        request.setPattern(Pattern.newBuilder()
                .setText(YamlPatterns.withName(pattern.definition(), loader.limits()))
                .putAllFiles(pattern.files()));
        return new FileDeployment(file, pattern.definition().name(), request.build());
    }
}
