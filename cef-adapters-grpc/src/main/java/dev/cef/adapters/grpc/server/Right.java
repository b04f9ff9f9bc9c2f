package dev.cef.adapters.grpc.server;
/** What a token may do. Each includes those before it. */
enum Right {
    READ,
    WRITE,
    ADMIN
}
