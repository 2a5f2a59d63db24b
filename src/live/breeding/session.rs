//! What each wish of the breeder does.

use std::path::PathBuf;

use super::keep;
use super::layout::{self, Cell, Page, Room, Sheet};
use crate::breed::judge::{self, Judge, Taste};
use crate::breed::{Action, Herd, HerdFile, Id, Rules, Vote};
use crate::fault::{Fault, Result};
use crate::monster::{Genome, Point};
use crate::piece::{Piece, Request};
use crate::preset::Settings;
use crate::render::{Scene, Size};

/// How many generations taste breeds ahead at a time.
const AHEAD: usize = 3;

/// A way across the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// In a duel, a vote for the left monster.
    Left,
    /// In a duel, a vote for the right monster.
    Right,
    /// In a duel, select the other monster.
    Up,
    /// In a duel, skip it.
    Down,
}

/// What a breeder can ask for. Those that name no monster mean the selected one.
#[derive(Clone, Debug, PartialEq)]
pub enum Wish {
    /// Go to a page.
    Show(Page),
    /// Select a monster.
    Select(Id),
    /// Press an arrow key.
    Arrow(Direction),
    /// Vote for it or, in a family tree, look further back from it.
    Pick,
    /// Go back down the family tree.
    Return,
    /// Breed one generation.
    Evolve,
    /// Let taste breed a few.
    BreedAhead,
    /// Switch between taste and plain votes.
    ToggleTaste,
    /// Take back the last action.
    Undo,
    /// Fill its population with copies.
    Flood,
    /// Show other genes for it, without changing it; or stop doing so.
    Preview(Option<Genome>),
    /// Give it other genes.
    Edit(Genome),
    /// Go on with other settings.
    Retune(Rules),
    /// Start again with random monsters.
    Restart(Rules),
    /// Save it as a preset of this name.
    Keep(String),
    /// Lay the pages out for this window.
    Resize(Room),
}

/// A herd, open for breeding.
pub struct Session {
    file: HerdFile,
    request: Request,
    look: Settings,
    /// The judge that the preset named, if it is a script.
    named_judge: Box<dyn Judge>,
    taste: Taste,
    presets: PathBuf,
    room: Room,
    page: Page,
    duel: [Id; 2],
    skips: usize,
    selected: Id,
    /// The monsters whose trees were entered, the one on show last.
    trail: Vec<Id>,
    preview: Option<Genome>,
    news: Option<String>,
}

impl Session {
    /// Breeds `file` in the look of `piece`, which `request` opened, keeping monsters in `presets`.
    pub fn new(file: HerdFile, request: Request, piece: &Piece, presets: PathBuf) -> Self {
        let mut session = Self {
            file,
            request,
            look: piece.settings().clone(),
            named_judge: piece.judge(),
            taste: Taste::default(),
            presets,
            room: Room { size: Size::new(1280, 800), scale: 1.0 },
            page: Page::Duel,
            duel: [0, 1],
            skips: 0,
            selected: 0,
            trail: Vec::new(),
            preview: None,
            news: None,
        };
        session.next_duel();
        session
    }

    /// The herd.
    pub fn herd(&self) -> &Herd {
        self.file.herd()
    }

    /// Carries out `wish`. A refusal becomes the news.
    pub fn grant(&mut self, wish: Wish) {
        if !matches!(wish, Wish::Resize(_)) {
            self.news = None;
        }
        if let Err(fault) = self.try_to_grant(wish) {
            self.news = Some(format!("Not done: {}", fault.message()));
        }
    }

    fn try_to_grant(&mut self, wish: Wish) -> Result<()> {
        match wish {
            Wish::Show(page) => {
                (self.page, self.trail) = (page, vec![self.selected]);
                self.keep_selection_on_page();
            }
            Wish::Select(id) if id < self.herd().individuals().len() => self.selected = id,
            Wish::Select(_) => {}
            Wish::Arrow(direction) => self.arrow(direction)?,
            Wish::Pick => self.pick()?,
            Wish::Return if self.trail.len() > 1 => {
                self.selected = self.trail.pop().unwrap_or_default()
            }
            Wish::Return => self.selected = self.trail.first().copied().unwrap_or(self.selected),
            Wish::Evolve => self.evolve(&self.herd().rules().evolution.judge.clone())?,
            Wish::BreedAhead if self.herd().votes().is_empty() => {
                return Err(Fault::new(
                    "vote a few times first, so that there is a taste to go by",
                ));
            }
            Wish::BreedAhead => (0..AHEAD).try_for_each(|_| self.evolve("taste"))?,
            Wish::ToggleTaste => {
                let mut rules = self.herd().rules().clone();
                rules.evolution.judge =
                    if self.uses_taste() { "votes" } else { "taste" }.to_owned();
                self.act(self.herd().retune(&rules)?)?;
            }
            Wish::Undo => self.act(Action::Undo)?,
            Wish::Flood => self.act(self.herd().flood(self.selected)?)?,
            Wish::Preview(genome) => self.preview = genome,
            Wish::Edit(genome) => {
                self.preview = None;
                self.act(self.herd().edit(self.selected, &genome)?)?;
                (self.page, self.selected) = (Page::Herd, self.herd().individuals().len() - 1);
            }
            Wish::Retune(rules) => self.act(self.herd().retune(&rules)?)?,
            Wish::Restart(rules) => self.act(self.herd().start(&rules)?)?,
            Wish::Keep(name) => {
                let monster = &self.herd().individuals()[self.selected].monster;
                let path = keep::keep(&self.look, monster, &name, &self.presets)?;
                self.news = Some(format!("Kept as {}", path.display()));
            }
            Wish::Resize(room) => self.room = room,
        }
        Ok(())
    }

    fn uses_taste(&self) -> bool {
        self.herd().rules().evolution.judge == "taste"
    }

    fn act(&mut self, action: Action) -> Result<()> {
        let place = self.herd().place(self.selected).unwrap_or(0);
        self.file.act(action)?;
        let members = self.herd().members();
        if !members.contains(&self.selected) {
            self.selected = members[place.min(members.len() - 1)];
        }
        (self.trail, self.skips) = (vec![self.selected], 0);
        self.next_duel();
        Ok(())
    }

    fn next_duel(&mut self) {
        let herd = self.file.herd();
        let mut chance = herd.chance("duel", herd.votes().len() << 20 | self.skips);
        self.duel = if self.uses_taste() {
            self.taste.duel(herd, &mut chance)
        } else {
            herd.random_duel(&mut chance)
        };
        self.keep_selection_on_page();
    }

    fn keep_selection_on_page(&mut self) {
        let is_missing = match self.page {
            Page::Duel => !self.duel.contains(&self.selected),
            Page::Herd => self.herd().place(self.selected).is_err(),
            Page::Family => false,
        };
        if is_missing {
            self.selected = self.duel[0];
        }
    }

    fn evolve(&mut self, judge: &str) -> Result<()> {
        let herd = self.file.herd();
        let fitness = match (judge, judge::built_in(judge)) {
            // Here somebody is voting.
            ("auto", _) => judge::Votes.fitness(herd),
            ("taste", _) => self.taste.fitness(herd),
            (_, Some(appoint)) => appoint().fitness(herd),
            (_, None) => self.named_judge.fitness(herd),
        };
        self.act(herd.evolve(&fitness?).0)
    }

    fn pick(&mut self) -> Result<()> {
        let winner = self.selected;
        match self.page {
            Page::Duel => self.act(Action::Vote(Vote {
                winner,
                loser: self.duel.into_iter().find(|&id| id != winner),
            })),
            Page::Herd => self.act(Action::Vote(Vote { winner, loser: None })),
            Page::Family => {
                self.trail.push(winner);
                self.trail.dedup();
                Ok(())
            }
        }
    }

    fn arrow(&mut self, direction: Direction) -> Result<()> {
        match (self.page, direction) {
            (Page::Duel, Direction::Left | Direction::Right) => {
                self.selected = self.duel[usize::from(direction == Direction::Right)];
                return self.pick();
            }
            (Page::Duel, Direction::Up) => {
                self.selected = self.duel[usize::from(self.selected == self.duel[0])]
            }
            (Page::Duel, Direction::Down) => {
                self.skips += 1;
                self.next_duel();
            }
            _ => self.selected = self.neighbour(direction).unwrap_or(self.selected),
        }
        Ok(())
    }

    /// The nearest other small monster that way.
    fn neighbour(&self, direction: Direction) -> Option<Id> {
        let way = match direction {
            Direction::Left => -Point::ONE,
            Direction::Right => Point::ONE,
            Direction::Up => -Point::I,
            Direction::Down => Point::I,
        };
        let cells = self.cells();
        let here = cells.iter().find(|cell| cell.id == self.selected)?.bounds.centre();
        let others = cells.iter().filter(|cell| !cell.is_large && cell.id != self.selected);
        let ahead = others
            .map(|cell| (cell.id, (cell.bounds.centre() - here) / way))
            .filter(|it| it.1.re > 1.0);
        // A family tree spreads wider than it rises, so there a step up may go far sideways.
        let sideways = if way.re == 0.0 { 0.1 } else { 10.0 };
        let cost = |offset: Point| offset.re + sideways * offset.im.abs();
        ahead.min_by(|first, second| cost(first.1).total_cmp(&cost(second.1))).map(|(id, _)| id)
    }

    fn cells(&self) -> Vec<Cell> {
        let (herd, foot) = (self.herd(), self.trail.last().copied().unwrap_or(self.selected));
        let mut cells = match self.page {
            Page::Duel => layout::duel(herd, self.duel, self.room),
            Page::Herd => layout::grid(herd, self.selected, self.room),
            Page::Family => layout::family(herd, foot, self.selected, self.room),
        };
        if let Some(genome) = &self.preview {
            let shown = cells.iter_mut().filter(|cell| cell.id == self.selected);
            shown.for_each(|cell| cell.monster.genome = genome.clone());
        }
        cells
    }

    /// The page as it is now: its monsters as a scene, and the rest.
    pub fn page(&self) -> (Scene, Sheet) {
        let (herd, cells) = (self.herd(), self.cells());
        let scene = layout::scene(&cells, &self.look, self.room.size);
        let sheet = Sheet {
            page: self.page,
            cells,
            selected: self.selected,
            generation: herd.generation(),
            votes: herd.points().iter().fold(0, |all, points| all.saturating_add(*points)),
            rules: herd.rules().clone(),
            can_undo: herd.can_undo(),
            news: self.news.clone(),
        };
        (scene, sheet)
    }

    /// The preset that the pages take their look from.
    pub fn request(&self) -> &Request {
        &self.request
    }
}
