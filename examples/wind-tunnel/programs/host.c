// The runtime's footing on the host, with a thread for each node. It is for
// checking a program's output: PROGRAM NODES SIZE.
#include "tunnel.h"
#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int node_count, problem_size;

static _Thread_local FILE *line;
static _Thread_local char *line_text;
static _Thread_local size_t line_length;

static void end_line(void) {
  fclose(line);
  puts(line_text);
  free(line_text);
  line = NULL;
}

void put_char(char c) {
  if (!line && !(line = open_memstream(&line_text, &line_length))) {
    perror("cannot hold a line of output");
    exit(1);
  }
  if (c == '\n')
    end_line();
  else
    fputc(c, line);
}

void spin_hint(void) { sched_yield(); }

void node_exit(int status) {
  if (line)
    end_line();
  if (status)
    exit(status);
  pthread_exit(NULL);
}

static void *run_node(void *id) {
  node_exit(node_main((intptr_t)id, node_count, problem_size));
}

int main(int count, char **arguments) {
  char extra;
  if (count != 3 || sscanf(arguments[1], "%d%c", &node_count, &extra) != 1 ||
      sscanf(arguments[2], "%d%c", &problem_size, &extra) != 1 ||
      node_count < 1 || node_count > MAX_NODES) {
    fprintf(stderr, "usage: %s NODES SIZE, with 1 to %d nodes\n", arguments[0],
            MAX_NODES);
    return 2;
  }
  pthread_t threads[MAX_NODES];
  for (intptr_t id = 0; id < node_count; id++) {
    if (pthread_create(&threads[id], NULL, run_node, (void *)id)) {
      fprintf(stderr, "cannot start the thread of node %d\n", (int)id);
      return 1;
    }
  }
  for (int id = 0; id < node_count; id++)
    pthread_join(threads[id], NULL);
  return 0;
}
