# Vertex names that look the same and are not.

# What makes such names equal, in order. The warning quotes the steps that it takes.
# R CMD check does not look inside an expression, so utf8 is imported by name.
#' @importFrom utf8 utf8_normalize
lookalike_mends <- expression(
  utf8::utf8_normalize(x, remove_ignorable = TRUE),
  gsub("(*UTF)(?!\\v|\\h)\\p{Cc}", "", x, perl = TRUE),
  trimws(gsub("(*UTF)[\\h\\v]+", " ", x, perl = TRUE)),
  # An accent can compose with its letter only once what stood between them is gone.
  utf8::utf8_normalize(x)
)

check_lookalikes <- function(names) {
  is_odd <- grepl("[^ -~]|  |^ | $", names, perl = TRUE, useBytes = TRUE)
  if (!any(is_odd)) {
    return(invisible())
  }
  text <- unique(suppressMessages(as_utf8(names[is_odd])))
  looks <- Reduce(apply_mend, lookalike_mends, text)
  changed <- looks[looks != text]
  if (length(changed) == 0) {
    return(invisible())
  }
  plain <- intersect(names[!is_odd], changed)
  text <- c(plain, text)
  looks <- c(plain, looks)
  twins <- unique(looks[duplicated(looks)])
  if (length(twins) > 0) report_lookalikes(text[looks == twins[1]], text[looks %in% twins], twins)
  invisible()
}

apply_mend <- function(x, mend) {
  eval(mend, list(x = x), baseenv())
}

report_lookalikes <- function(pair, all, twins) {
  caution("lookalikes", c(
    paste0(
      "{.arg g} has ids that only look the same: {spell_out(pair[1])} and {spell_out(pair[2])}",
      if (length(twins) > 1) " ({big(length(twins))} such sets)", "."
    ),
    i = "To make them one vertex, replace the ids {.code x} with {.code {mend_code(all)}}."
  ))
}

mend_code <- function(x) {
  code <- quote(x)
  for (mend in lookalike_mends) {
    mended <- apply_mend(x, mend)
    if (any(mended != x)) code <- do.call(substitute, list(mend, list(x = code)))
    x <- mended
  }
  deparse1(code)
}

# A string as R code in ASCII. Messages fold runs of spaces, so those are escaped too.
spell_out <- function(x) {
  codes <- utf8ToInt(x)
  is_space <- codes == 32
  is_hidden <- is_space & (c(TRUE, utils::head(is_space, -1)) | c(is_space[-1], TRUE))
  is_plain <- codes >= 32 & codes < 127 & !is_hidden & !codes %in% utf8ToInt("\"\\")
  characters <- sprintf(ifelse(codes > 0xffff, "\\U%08x", "\\u%04x"), codes)
  characters[is_plain] <- intToUtf8(codes[is_plain], multiple = TRUE)
  paste0("\"", paste(characters, collapse = ""), "\"")
}
