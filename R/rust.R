# The one way into Rust: threads, progress, interrupts and failures.

new_runner <- function(threads = getOption("essc.threads", 2L), progress = FALSE) {
  list(
    threads = check_whole(threads),
    progress = check_flag(progress) && !isTRUE(getOption("knitr.in.progress"))
  )
}

run_rust <- function(fun, ..., runner = new_runner()) {
  frame <- environment()
  bar <- NULL
  stopped_by <- NULL
  show_progress <- function(done, planned) {
    doing <- runner$doing %||% "Searching"
    bar <<- bar %||% cli::cli_progress_bar(doing, auto_terminate = FALSE, .envir = frame)
    cli::cli_progress_update(id = bar, set = done, total = max(planned, 1), .envir = frame)
  }
  remember <- function(condition) stopped_by <<- condition
  poll <- function(steps) {
    tryCatch(
      {
        allowInterrupts(check_interrupt())
        if (runner$progress) show_progress(steps[1], steps[2])
      },
      interrupt = remember,
      error = remember
    )
    is.null(stopped_by)
  }

  # Any allocation can raise a pending Ctrl-C, which would jump over the Rust frames
  # and leave the workers running. So only the poll may raise one.
  force(list(...))
  reply <- suspendInterrupts(fun(..., list(threads = runner$threads, poll = poll)))
  if (inherits(stopped_by, "error")) stop(stopped_by)
  if (!is.null(reply$failure)) raise_failure(reply$failure, reply$detail)
  reply$value
}

# Sleeping makes R look for Ctrl-C and time limits; Windows skips a sleep of 0.
check_interrupt <- function() {
  Sys.sleep(if (.Platform$OS.type == "windows") 0.001 else 0)
}

raise_failure <- function(cause, detail) {
  if (cause == "cancelled") rlang::interrupt()
  switch(cause,
    cancelled = refuse("interrupted", "The run was interrupted."),
    memory = refuse("limit", c(
      "This ran out of memory, and stopped. Your session is unharmed.",
      i = "Use fewer {.arg threads} or a smaller network, or allow R more memory."
    )),
    threads = refuse("threads", c(
      "The system would not start the threads: {detail}.",
      i = "Try {.code threads = 1}."
    )),
    refuse("internal", c(
      "The Rust core failed: {detail}.",
      i = "This is a bug in essc, and your session is unharmed. Please report it."
    ))
  )
}

# Vertex sets cross to and from Rust end to end, with their sizes.
pack_sets <- function(sets) {
  list(members = as.integer(unlist(sets, use.names = FALSE)), sizes = lengths(sets, FALSE))
}

unpack_sets <- function(values, sizes) {
  index <- seq_along(sizes)
  groups <- rep.int(index, sizes)
  attributes(groups) <- list(levels = as.character(index), class = "factor")
  `names<-`(split.default(values, groups), NULL)
}
