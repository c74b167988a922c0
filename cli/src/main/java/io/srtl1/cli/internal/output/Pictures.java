package io.srtl1.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.view.ViewBox;
import io.srtl1.core.InvalidInputException;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** Writes a chart as SVG or as PNG, as the file's name says. */
public final class Pictures {
  private static final float PIXELS_PER_UNIT = 1.5f;

  private Pictures() {}

  /** Call it before any long work. */
  public static Path checkName(Path file) {
    if (!file.toString().matches("(?is).*\\.(svg|png)")) {
      throw new InvalidInputException(file + " cannot be written; a picture is .svg or .png.");
    }
    return file;
  }

  public static void write(String svg, Path file) throws IOException {
    if (!file.toString().matches("(?is).*\\.png")) {
      Files.writeString(file, svg);
      return;
    }
    BufferedImage image;
    try {
      image = render(svg);
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new IOException(
          "This Java cannot draw " + file + "; it may lack fonts. A .svg needs none.", e);
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      ImageIO.write(image, "png", out);
    }
  }

  private static BufferedImage render(String svg) {
    SVGDocument document =
        requireNonNull(
            new SVGLoader()
                .load(
                    new ByteArrayInputStream(svg.getBytes(UTF_8)),
                    null,
                    LoaderContext.createDefault()));
    int width = Math.round(PIXELS_PER_UNIT * document.viewBox().width);
    int height = Math.round(PIXELS_PER_UNIT * document.viewBox().height);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width, height);
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    document.render((Component) null, canvas, new ViewBox(width, height));
    canvas.dispose();
    return image;
  }
}
