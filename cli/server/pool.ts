// The server's threads, and the calls that wait for one.

import { type Assignment, type Helper, type Reply, startHelper } from '../threads/helpers.ts';

/** A thread whose client has gone gets this long to finish, since a new one would be cold. */
const graceMilliseconds = 1000;

/** Twice the usual, so that most calls end before it is full. */
const heap = { maxYoungGenerationSizeMb: 96 };

interface Call {
  readonly assignment: Assignment;
  finish(done: Reply['done']): void;
}

interface Seat {
  readonly helper: Helper;
  call?: Call;
}

export class Pool {
  private readonly limit: number;
  /** The oldest is the warmest, and is asked first. */
  private seats: Seat[] = [];
  private waiting: Call[] = [];

  constructor(limit: number) {
    this.limit = limit;
    this.addSeat();
  }

  /** Returns a function that withdraws the call. */
  submit(call: Call): () => void {
    this.waiting.push(call);
    this.dispatch();
    return () => {
      this.waiting = this.waiting.filter((other) => other !== call);
      const seat = this.seats.find((each) => each.call === call);
      if (seat) setTimeout(() => seat.call === call && seat.helper.stop(), graceMilliseconds);
    };
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const free = this.seats.find(({ call }) => !call);
      if (!free && this.seats.length >= this.limit) return;
      const seat = free ?? this.addSeat();
      seat.call = this.waiting.shift();
      seat.helper.port.postMessage(seat.call?.assignment);
    }
  }

  private addSeat(): Seat {
    const seat: Seat = {
      helper: startHelper({}, heap),
    };
    const release = (done: Reply['done']): void => {
      seat.call?.finish(done);
      seat.call = undefined;
      this.dispatch();
    };
    seat.helper.port.on('message', ({ done }: Reply) => release(done));
    seat.helper.port.on('close', () => {
      this.seats = this.seats.filter((other) => other !== seat);
      release(undefined);
    });
    this.seats.push(seat);
    return seat;
  }
}
