package io.idra.server.pcep;

import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.Rp;
import io.idra.protocol.pcep.Subobject;

/**
 * One request for a path.
 *
 * @param objects as they came
 */
record Request(Rp rp, Constraints constraints, Message objects) {
    static Request read(Rp rp, Message objects, Open client) throws PcepException {
        if (rp.id() == 0) {
            throw new PcepException(ErrorCode.UNKNOWN_REQUEST, "no request has the id 0");
        }
        if (rp.setUpType() != Open.SIGNALLED) {
            throw new PcepException(ErrorCode.UNSUPPORTED_SET_UP_TYPE, "lightpaths are signalled, set-up type 0");
        }
        if (!objects.objects().get(0).required()
                || !objects.require(ObjectClass.END_POINTS, ErrorCode.END_POINTS_MISSING)
                        .required()) {
            throw new PcepException(ErrorCode.P_FLAG_NOT_SET);
        }
        Constraints constraints = constraints(objects, client);
        if (rp.has(Rp.REOPTIMISATION)) {
            if (constraints.bytesPerSecond() > 0) {
                objects.require(ObjectClass.RRO, ErrorCode.RRO_MISSING);
            }
        } else if (constraints.ends().orElseThrow().labels().anyMatch(set -> set.has(LabelSet.OLD))) {
            throw new PcepException(ErrorCode.OLD_LABEL_WITHOUT_REOPTIMISATION);
        }
        return new Request(rp, constraints, objects);
    }

    static Constraints constraints(Message objects, Open client) throws PcepException {
        Constraints constraints = constraints(objects);
        if (constraints.needsGmpls() && !client.gmpls()) {
            throw new PcepException(ErrorCode.GMPLS_CAPABILITY_MISSING);
        }
        return constraints;
    }

    static Constraints constraints(Message objects) throws PcepException {
        Constraints constraints = Constraints.read(objects);
        // The first bit means nothing in an IRO.
        return constraints.withIncluded(constraints.included().stream()
                .map(hop -> hop instanceof Subobject.At at ? new Subobject.At(true, at.place(), 0) : hop)
                .toList());
    }

    int bytes() {
        return objects.length();
    }
}
