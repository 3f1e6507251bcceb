package io.idra.server.driver;

/** Something of the operator's that takes one JSON request and answers it. */
interface Controller {
    /** Room for a list of about 100,000 cross-connects. */
    int MAX_ANSWER_BYTES = 64 << 20;

    /** Returns the answer to a successful call. Unless it is wanted, it is dropped as it arrives. */
    String call(String request, boolean answerWanted) throws DriverFailure, InterruptedException;
}
