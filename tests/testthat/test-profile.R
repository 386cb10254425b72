people_of <- function(g, seed = 1) {
  withr::local_seed(seed)
  n <- igraph::vcount(g)
  data.frame(
    name = igraph::V(g)$name, club = sample(c("a", "b", "c", NA), n, TRUE),
    first = igraph::V(g)$name %in% g$truth[[1]], age = replace(rpois(n, 20), 1:9, NA),
    height = rnorm(n)
  )
}

test_that("p-values are those of phyper() and wilcox.test(), in any universe", {
  g <- planted_graph()
  fit <- essc(g)
  people <- people_of(g)
  # The second is few enough for the exact test.
  for (universe in list(1:300, seq(1, 300, 6))) {
    profile <- essc_profile(fit, people, universe = universe)
    expect_equal(nrow(profile), 7 * length(fit$communities))
    for (row in split(profile, seq_len(nrow(profile)))) {
      seen <- intersect(universe, which(!is.na(people[[row$variable]])))
      x <- people[[row$variable]][seen]
      is_in <- seen %in% fit$communities[[row$community]]
      if (is.na(row$level)) {
        test <- suppressWarnings(wilcox.test(x[is_in], x[!is_in]))
        expected <- c(sum(is_in), mean(x[is_in]), test$statistic / prod(table(is_in)))
        expect_equal(c(row$n, row$mean, row$above), unname(expected))
        exact <- row$variable == "height" && length(seen) <= 50
        test <- wilcox.test(x[is_in], x[!is_in], exact = exact)
        expect_equal(log(row$p_value), log(test$p.value))
      } else {
        has <- x == row$level
        expect_equal(c(row$n, row$expected), c(sum(has & is_in), sum(is_in) * mean(has)))
        p <- phyper(row$n - 1, sum(has), sum(!has), sum(is_in), lower.tail = FALSE)
        expect_equal(log(row$p_value), log(p))
      }
    }
    expect_equal(profile$p_adjusted, p.adjust(profile$p_value, "BH"))
  }
})

test_that("every form of the attributes gives the same profile", {
  g <- planted_graph()
  g <- igraph::set_vertex_attr(g, "name", value = paste0("v", 1:300))
  fit <- essc(g)
  people <- people_of(g)[c("name", "club", "age")]
  expected <- essc_profile(fit, people)
  igraph::vertex_attr(g) <- as.list(people)
  shuffled <- people[300:1, ]
  forms <- list(
    g, igraph::vertex_attr(g), shuffled, setNames(shuffled, c("who", "club", "age")),
    data.frame(shuffled[-1], row.names = shuffled$name),
    transform(people, club = ifelse(is.na(club), "", club))
  )
  for (form in forms) expect_equal(expect_silent(essc_profile(fit, form)), expected)
  expect_message(profile <- essc_profile(fit, people[-1]), "in the network's order")
  expect_equal(profile, expected)
  more <- rbind(people[1:200, ], list("stranger", "a", 1))
  expect_message(profile <- essc_profile(fit, more), "200 of the 201 rows")
  expect_equal(profile, essc_profile(fit, people, universe = 1:200))
  one <- essc_profile(fit, setNames(shuffled$club, shuffled$name))
  expect_equal(one$p_value, essc_profile(fit, people[1:2])$p_value)
})

test_that("sets are counted, and rows without members are dropped only from a huge table", {
  fit <- essc(two_cliques())
  profile <- essc_profile(fit, list(left = 1:10, both = 14:17))
  expect_identical(as.list(profile[1, 1:4]), list(
    community = 1L, variable = "set", level = "left", n = 10L
  ), ignore_attr = "variables")
  expect_equal(profile$p_value[1], choose(15, 10) / choose(30, 10))
  skip_on_cran()
  fit <- essc(linked_cliques(rep(6, 1100)))
  huge <- essc_profile(fit, fit$communities)
  expect_equal(huge$p_adjusted, rep(1100 / choose(6600, 6), 1100))
})

test_that("attributes that fit no vertex are refused", {
  g <- planted_graph()
  fit <- essc(g)
  people <- people_of(g)
  strangers <- transform(people, name = paste0("x", name))
  expect_refusal(essc_profile(fit, strangers), "vertex", "matches no vertex")
  expect_refusal(essc_profile(fit, people[1:9, -1]), "mismatch", "9 rows for 300 vertices")
  expect_refusal(essc_profile(fit, people[c(1:300, 1), ]), "vertex", "split(")
  expect_refusal(essc_profile(fit, people[1]), "argument", "no attribute")
  expect_refusal(essc_profile(fit, list(a = c("x", "y"))), "vertex", "None of its names")
  expect_refusal(essc_profile(fit, list()), "argument", "no set")
  expect_refusal(essc_profile(fit, people, universe = character()), "vertex", "is empty")
  expect_refusal(essc_profile(fit, mean), "argument", "cannot be")
  expect_message(essc_profile(fit, cbind(people, email = strangers$name)), "Left out email")
  expect_equal(nrow(essc_profile(essc(karate()), data.frame(x = 1:34, y = 1:34 > 9))), 0)
})

test_that("the plot has levels in their order, and frames what is significant", {
  fit <- essc(two_cliques())
  profile <- essc_profile(fit, data.frame(year = factor(rep(9:10, c(14, 16))), age = 1:30))
  plot <- ggplot2::autoplot(profile)
  expect_identical(sub("^\\d+ ", "", rev(levels(plot$data$row))), c("9", "10", "mean"))
  expect_setequal(layer_of(plot, "GeomText")$label, c("14", "1", "15", "", "8", "23"))
  expect_equal(nrow(layer_of(plot, "GeomTile", 2)), 4)
  expect_equal(nrow(ggplot2::autoplot(profile[profile$community == 2, ])$data), 3)
})
