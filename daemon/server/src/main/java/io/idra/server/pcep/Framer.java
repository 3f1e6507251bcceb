package io.idra.server.pcep;

import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.PcepException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** Cuts a stream into messages. */
final class Framer extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (in.readableBytes() < Message.HEADER_BYTES) {
            return;
        }
        try {
            int length = Message.length(in.getInt(in.readerIndex()));
            if (in.readableBytes() >= length) {
                out.add(Message.decode(ByteBufUtil.getBytes(in.readSlice(length))));
            }
        } catch (PcepException e) {
            in.skipBytes(in.readableBytes());
            out.add(e);
        }
    }
}
