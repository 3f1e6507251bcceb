package io.idra.speaker.signalling;

import com.google.protobuf.ByteString;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;

/**
 * One end, at a node of ours, of a leg that is lit and not cut.
 *
 * @param ipv4 the address of the router at the far end; empty if it has none
 * @param ipv6 the same
 */
public record Termination(Name node, Endpoint far, ByteString ipv4, ByteString ipv6, boolean standby) {}
