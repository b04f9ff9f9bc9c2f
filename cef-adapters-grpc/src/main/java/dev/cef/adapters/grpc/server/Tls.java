package dev.cef.adapters.grpc.server;

import dev.cef.domain.fault.Words;
import dev.cef.runtime.access.SecretFile;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A server's certificate and key, and whom it trusts to sign clients' certificates, if it asks for those. */
record Tls(KeyManager[] identity, TrustManager @Nullable [] clients) {
    /** The kind of a certificate's alternative name, in RFC 5280. */
    private static final Integer DNS_NAME = 2;

    static Tls read(Path certificate, Path key, @Nullable Path clientAuthority) {
        SecretFile certificateFile = new SecretFile("--tls-cert", certificate);
        Certificate[] chain = certificates(certificateFile);
        PrivateKey secret = key(new SecretFile("--tls-key", key), chain[0]);
        try {
            KeyStore own = emptyStore();
            char[] password = new char[0];
            own.setKeyEntry("server", secret, password, chain);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(own, password);
            return new Tls(keys.getKeyManagers(), clientAuthority == null ? null : trust(clientAuthority));
        } catch (GeneralSecurityException | IOException e) {
            throw certificateFile.error(
                    "these certificates are no chain; put the server's first, and each one's issuer after it");
        }
    }

    /** The DNS names of the server's certificate. */
    List<String> names() {
        try {
            Collection<List<?>> all = ((javax.net.ssl.X509KeyManager) identity[0])
                    .getCertificateChain("server")[0].getSubjectAlternativeNames();
            return all == null
                    ? List.of()
                    : all.stream()
                            .filter(name -> name.get(0).equals(DNS_NAME))
                            .map(name -> String.valueOf(name.get(1)))
                            .toList();
        } catch (CertificateException unreadable) {
            return List.of();
        }
    }

    boolean mutual() {
        return clients != null;
    }

    ServerCredentials credentials() {
        TlsServerCredentials.Builder builder = TlsServerCredentials.newBuilder().keyManager(identity);
        if (clients != null) {
            builder.trustManager(clients).clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
        }
        return builder.build();
    }

    SSLContext context() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity, clients, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static TrustManager[] trust(Path file) throws GeneralSecurityException, IOException {
        KeyStore trusted = emptyStore();
        for (Certificate authority : certificates(new SecretFile("--tls-client-ca", file))) {
            trusted.setCertificateEntry("authority" + trusted.size(), authority);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(trusted);
        return factory.getTrustManagers();
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static Certificate[] certificates(SecretFile file) {
        List<Certificate> found = new ArrayList<>();
        try {
            for (byte[] block : blocks(file, "CERTIFICATE")) {
                found.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException e) {
            throw file.error("a certificate in it is damaged; copy the file again");
        }
        if (found.isEmpty()) {
            throw file.error(
                    "there is no certificate in it; give a PEM file, with a line '-----BEGIN CERTIFICATE-----'");
        }
        return found.toArray(Certificate[]::new);
    }

    /** A key that is not the certificate's would else show only as failed handshakes. */
    private static PrivateKey key(SecretFile file, Certificate certificate) {
        List<byte[]> blocks = blocks(file, "PRIVATE KEY");
        if (blocks.isEmpty()) {
            throw file.error(
                    "there is no unencrypted PKCS #8 key in it; convert yours with: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW");
        }
        String kind = certificate.getPublicKey().getAlgorithm();
        String method = switch (kind) {
            case "RSA" -> "SHA256withRSA";
            case "EC" -> "SHA256withECDSA";
            case "EdDSA" -> kind;
            default ->
                throw file.error(
                        "the certificate is for a key of the kind " + Words.plain(kind) + "; use RSA, EC or EdDSA");
        };
        String mismatch =
                "this is not the key of the first certificate in --tls-cert; give the pair that belongs together";
        try {
            PrivateKey key = KeyFactory.getInstance(kind).generatePrivate(new PKCS8EncodedKeySpec(blocks.get(0)));
            Signature signature = Signature.getInstance(method);
            signature.initSign(key);
            signature.update((byte) 1);
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            signature.update((byte) 1);
            if (signature.verify(signed)) {
                return key;
            }
        } catch (GeneralSecurityException e) {
            throw file.error(mismatch);
        }
        throw file.error(mismatch);
    }

    private static List<byte[]> blocks(SecretFile file, String label) {
        Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]*+)(-----END " + label + "-----)?")
                .matcher(file.text());
        List<byte[]> blocks = new ArrayList<>();
        while (block.find()) {
            if (block.group(2) == null) {
                throw file.error("the file is cut short or damaged; copy it again");
            }
            try {
                blocks.add(Base64.getMimeDecoder().decode(block.group(1)));
            } catch (IllegalArgumentException e) {
                throw file.error("the file is damaged; copy it again");
            }
        }
        return blocks;
    }
}
