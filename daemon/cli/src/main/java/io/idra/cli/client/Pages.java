package io.idra.cli.client;

import io.idra.cli.terminal.Failure;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Function;

/** The items of a paged list, fetched as they are needed. */
public final class Pages<T> implements Iterable<T> {
    /** The most that the API gives at once. */
    public static final int SIZE = 1000;

    /** @param nextToken empty on the last page */
    public record Page<T>(List<T> items, String nextToken) {}

    private final Function<String, Page<T>> fetch;

    /** @param fetch gets the page that a token names; the empty token names the first */
    public Pages(Function<String, Page<T>> fetch) {
        this.fetch = fetch;
    }

    @Override
    public Iterator<T> iterator() {
        return new Iterator<>() {
            private final Set<String> followed = new HashSet<>();
            private Page<T> page = fetch.apply("");
            private int index;

            @Override
            public boolean hasNext() {
                while (index == page.items().size() && !page.nextToken().isEmpty()) {
                    if (!followed.add(page.nextToken())) {
                        throw new Failure("the daemon's pages run in a circle");
                    }
                    page = fetch.apply(page.nextToken());
                    index = 0;
                }
                return index < page.items().size();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return page.items().get(index++);
            }
        };
    }
}
