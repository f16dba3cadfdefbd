package org.safeshar.integration;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.extractor.EmbeddedDocumentUtil;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.Property;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Entry;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Hands a member to Tika. Tika 4 changed the two methods and the key that this needs, so they are
 * looked up at run time, and one jar serves every version.
 */
final class TikaMembers {
  private TikaMembers() {}

  static void handOn(Entry file, ContentHandler handler, ParseContext context)
      throws IOException, SAXException, TikaException {
    EmbeddedDocumentExtractor extractor =
        EmbeddedDocumentUtil.getEmbeddedDocumentExtractor(context);
    try {
      Metadata metadata = describe(file);
      if (Boolean.TRUE.equals(call(extractor, "shouldParseEmbedded", metadata, context))) {
        try (TikaInputStream content = TikaInputStream.get(file.open())) {
          call(extractor, "parseEmbedded", content, handler, metadata, context, true);
        }
      }
    } catch (InvocationTargetException e) {
      rethrowCause(e);
    } catch (ReflectiveOperationException e) {
      throw new TikaException("safeshar does not support this version of Tika", e);
    }
  }

  private static Metadata describe(Entry file) throws ReflectiveOperationException {
    Metadata metadata = new Metadata();
    Object nameKey = TikaCoreProperties.class.getField("RESOURCE_NAME_KEY").get(null);
    if (nameKey instanceof Property property) {
      metadata.set(property, file.path());
    } else {
      metadata.set((String) nameKey, file.path());
    }
    metadata.set("Content-Length", Long.toString(file.size()));
    metadata.set(SharParser.COVERAGE, file.coverage().label());
    file.modified().ifPresent(time -> metadata.set(TikaCoreProperties.MODIFIED, time.toString()));
    return metadata;
  }

  /** Calls a method with Tika 4's arguments, less the context where it does not take one. */
  private static @Nullable Object call(
      EmbeddedDocumentExtractor extractor, String name, Object... arguments)
      throws ReflectiveOperationException {
    Method method =
        Arrays.stream(EmbeddedDocumentExtractor.class.getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .max(Comparator.comparingInt(Method::getParameterCount))
            .orElseThrow(() -> new NoSuchMethodException(name));
    boolean takesContext = method.getParameterCount() == arguments.length;
    Object[] taken =
        Arrays.stream(arguments)
            .filter(argument -> takesContext || !(argument instanceof ParseContext))
            .toArray();
    return method.invoke(extractor, taken);
  }

  // Tika's callers act on the type, as when a handler has all the text that it wants.
  private static void rethrowCause(InvocationTargetException wrapper)
      throws IOException, SAXException, TikaException {
    Throwable cause = wrapper.getCause();
    if (cause instanceof IOException io) {
      throw io;
    } else if (cause instanceof SAXException sax) {
      throw sax;
    } else if (cause instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (cause instanceof Error error) {
      throw error;
    }
    throw new TikaException("a member of the shell archive could not be parsed", cause);
  }
}
