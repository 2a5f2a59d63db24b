//! What each command does to the herd and to the page.

use std::path::PathBuf;

use super::command::{BreedCommand, Direction};
use super::page::{Cell, PageKind, PageState, Viewport};
use super::{keep, layout};
use crate::breed::judge::{self, Judge, Taste};
use crate::breed::{Action, Herd, HerdFile, Id, Vote};
use crate::fault::{Fault, Result};
use crate::monster::{Genome, Point};
use crate::piece::{Piece, Request};
use crate::preset::Settings;
use crate::scene::{Frame, Size};

/// How many generations taste breeds ahead at a time.
const AHEAD: usize = 3;

/// A herd, open for breeding.
pub struct Session {
    file: HerdFile,
    request: Request,
    look: Settings,
    /// The judge that the preset named, if it is a script.
    named_judge: Box<dyn Judge>,
    taste: Taste,
    presets: PathBuf,
    viewport: Viewport,
    page: PageKind,
    duel: [Id; 2],
    skips: usize,
    selected: Id,
    /// The monsters whose trees were entered, the one on show last.
    tree_feet: Vec<Id>,
    preview: Option<Genome>,
    message: Option<String>,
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
            viewport: Viewport { size: Size::new(1280, 800), scale: 1.0 },
            page: PageKind::Duel,
            duel: [0, 1],
            skips: 0,
            selected: 0,
            tree_feet: Vec::new(),
            preview: None,
            message: None,
        };
        session.next_duel();
        session
    }

    /// The herd.
    pub fn herd(&self) -> &Herd {
        self.file.herd()
    }

    /// Carries out `command`. A refusal becomes the page's message.
    pub fn apply(&mut self, command: BreedCommand) {
        if !matches!(command, BreedCommand::Resize(_)) {
            self.message = None;
        }
        if let Err(fault) = self.try_apply(command) {
            self.message = Some(format!("Not done: {}", fault.message()));
        }
    }

    fn try_apply(&mut self, command: BreedCommand) -> Result<()> {
        match command {
            BreedCommand::Show(page) => {
                self.page = page;
                self.tree_feet = vec![self.selected];
                self.keep_selection_on_page();
            }
            BreedCommand::Select(id) => {
                if id < self.herd().individuals().len() {
                    self.selected = id;
                }
            }
            BreedCommand::Arrow(direction) => self.arrow(direction)?,
            BreedCommand::Pick => self.pick()?,
            BreedCommand::Return => self.descend(),
            BreedCommand::Evolve => self.evolve(&self.herd().rules().evolution.judge.clone())?,
            BreedCommand::BreedAhead => self.breed_ahead()?,
            BreedCommand::ToggleTaste => self.toggle_taste()?,
            BreedCommand::Undo => self.change_herd(Action::Undo)?,
            BreedCommand::Flood => self.change_herd(self.herd().flood(self.selected)?)?,
            BreedCommand::Preview(genome) => self.preview = genome,
            BreedCommand::Edit(genome) => {
                self.preview = None;
                self.change_herd(self.herd().edit(self.selected, &genome)?)?;
                self.page = PageKind::Herd;
                self.selected = self.herd().individuals().len() - 1;
            }
            BreedCommand::Retune(rules) => self.change_herd(self.herd().retune(&rules)?)?,
            BreedCommand::Restart(rules) => self.change_herd(self.herd().start(&rules)?)?,
            BreedCommand::Keep(name) => {
                let monster = &self.herd().individuals()[self.selected].monster;
                let path = keep::keep(&self.look, monster, &name, &self.presets)?;
                self.message = Some(format!("Kept as {}", path.display()));
            }
            BreedCommand::Resize(viewport) => self.viewport = viewport,
        }
        Ok(())
    }

    /// Goes back down the family tree, by one page.
    fn descend(&mut self) {
        if let Some(&foot) = self.tree_feet.last() {
            self.selected = foot;
        }
        if self.tree_feet.len() > 1 {
            self.tree_feet.pop();
        }
    }

    fn breed_ahead(&mut self) -> Result<()> {
        if self.herd().votes().is_empty() {
            return Err(Fault::new("vote a few times first, so that there is a taste to go by"));
        }
        for _ in 0..AHEAD {
            self.evolve("taste")?;
        }
        Ok(())
    }

    fn toggle_taste(&mut self) -> Result<()> {
        let mut rules = self.herd().rules().clone();
        rules.evolution.judge = if self.uses_taste() { "votes" } else { "taste" }.to_owned();
        self.change_herd(self.herd().retune(&rules)?)
    }

    fn uses_taste(&self) -> bool {
        self.herd().rules().evolution.judge == "taste"
    }

    /// Changes the herd, and brings the selection and the duel up to date.
    fn change_herd(&mut self, action: Action) -> Result<()> {
        let place = self.herd().place(self.selected).unwrap_or(0);
        self.file.apply(action)?;
        let members = self.herd().members();
        if !members.contains(&self.selected) {
            self.selected = members[place.min(members.len() - 1)];
        }
        self.tree_feet = vec![self.selected];
        self.skips = 0;
        self.next_duel();
        Ok(())
    }

    fn next_duel(&mut self) {
        let herd = self.file.herd();
        let mut random = herd.random_stream("duel", herd.votes().len() << 20 | self.skips);
        self.duel = if self.uses_taste() {
            self.taste.duel(herd, &mut random)
        } else {
            herd.random_duel(&mut random)
        };
        self.keep_selection_on_page();
    }

    fn keep_selection_on_page(&mut self) {
        let is_missing = match self.page {
            PageKind::Duel => !self.duel.contains(&self.selected),
            PageKind::Herd => self.herd().place(self.selected).is_err(),
            PageKind::Family => false,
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
            (_, Some(factory)) => factory().fitness(herd),
            (_, None) => self.named_judge.fitness(herd),
        };
        let (action, _) = herd.evolve(&fitness?);
        self.change_herd(action)
    }

    fn pick(&mut self) -> Result<()> {
        let winner = self.selected;
        match self.page {
            PageKind::Duel => self.change_herd(Action::Vote(Vote {
                winner,
                loser: self.duel.into_iter().find(|&id| id != winner),
            })),
            PageKind::Herd => self.change_herd(Action::Vote(Vote { winner, loser: None })),
            PageKind::Family => {
                self.tree_feet.push(winner);
                self.tree_feet.dedup();
                Ok(())
            }
        }
    }

    fn arrow(&mut self, direction: Direction) -> Result<()> {
        match (self.page, direction) {
            (PageKind::Duel, Direction::Left | Direction::Right) => {
                self.selected = self.duel[usize::from(direction == Direction::Right)];
                return self.pick();
            }
            (PageKind::Duel, Direction::Up) => {
                self.selected = self.duel[usize::from(self.selected == self.duel[0])]
            }
            (PageKind::Duel, Direction::Down) => {
                self.skips += 1;
                self.next_duel();
            }
            (PageKind::Herd | PageKind::Family, _) => {
                self.selected = self.neighbour(direction).unwrap_or(self.selected);
            }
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
            .filter(|(_, offset)| offset.re > 1.0);
        // A family tree spreads wider than it rises, so there a step up may go far sideways.
        let sideways = if way.re == 0.0 { 0.1 } else { 10.0 };
        let cost = |offset: Point| offset.re + sideways * offset.im.abs();
        ahead
            .min_by(|(_, first), (_, second)| cost(*first).total_cmp(&cost(*second)))
            .map(|(id, _)| id)
    }

    fn cells(&self) -> Vec<Cell> {
        let herd = self.herd();
        let foot = self.tree_feet.last().copied().unwrap_or(self.selected);
        let mut cells = match self.page {
            PageKind::Duel => layout::duel(herd, self.duel, self.viewport),
            PageKind::Herd => layout::grid(herd, self.selected, self.viewport),
            PageKind::Family => layout::family(herd, foot, self.selected, self.viewport),
        };
        if let Some(genome) = &self.preview {
            for cell in cells.iter_mut().filter(|cell| cell.id == self.selected) {
                cell.monster.genome = genome.clone();
            }
        }
        cells
    }

    /// The page as it is now: its monsters as a frame, and the rest.
    pub fn page(&self) -> (Frame, PageState) {
        let herd = self.herd();
        let cells = self.cells();
        let frame = layout::frame(&cells, &self.look, self.viewport.size);
        let page_state = PageState {
            page: self.page,
            cells,
            selected: self.selected,
            generation: herd.generation(),
            votes: herd.points().iter().fold(0, |all, points| all.saturating_add(*points)),
            rules: herd.rules().clone(),
            can_undo: herd.can_undo(),
            message: self.message.clone(),
        };
        (frame, page_state)
    }

    /// The preset that the pages take their look from.
    pub fn request(&self) -> &Request {
        &self.request
    }
}
